//go:build !(linux && amd64)

// Package guest is westbench as the first process of a virtual machine, which needs a program for Linux on amd64.
package guest

import "github.com/westbench/westbench/variants"

// Enter does nothing here.
func Enter(...variants.Variant) {}
