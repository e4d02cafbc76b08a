//go:build !amd64 || purego

package vector

func addScaled(y []float64, factor float64, x []float64) { addScaledPortable(y, factor, x) }

func sweep(gains, entry, open, rise, holder []int32) { sweepPortable(gains, entry, open, rise, holder) }
