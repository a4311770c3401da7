// All files of this folder begin with the same package line, and see each other's fields.
// Each plain top-level field but `paper` is a result, such as fig1.
package mine

paper: {
	title:    "Westwood+ on a lossy link"
	citation: "Your name, this year"
}
