// Package reuse lets hot loops reuse their memory.
package reuse

// Zeroed returns n zero values, in the memory of old if that is large enough.
func Zeroed[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, n, n+n/8)
	}
	clear(old[:n])
	return old[:n]
}

// Filled returns n copies of value, in the memory of old if that is large enough.
func Filled[T any](old []T, n int, value T) []T {
	s := Zeroed(old, n)
	for k := range s {
		s[k] = value
	}
	return s
}
