// Package fast has min and max of floats without their care for NaN, which takes several times as long.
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
