// Package fast has choices between floats for the hot path. Min and Max lack the built-in functions' care for NaN,
// which takes several times as long.
package fast

// Min returns a unless b is less.
func Min[T ~float64](a, b T) T {
	if b < a {
		return b
	}
	return a
}

// Max returns a unless b is greater.
func Max[T ~float64](a, b T) T {
	if b > a {
		return b
	}
	return a
}

// Either returns a if first is true, and otherwise b. It takes no branch, for a choice that the processor cannot predict.
func Either[T ~float64](first bool, a, b T) T {
	i := 1
	if first {
		i = 0
	}
	return [2]T{a, b}[i]
}
