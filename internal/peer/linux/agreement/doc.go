// Package agreement has only tests. They compare the Linux stack with a record of what a real kernel did on
// generated paths, so they need no QEMU. docs/validation.md has the method and the results.
package agreement
