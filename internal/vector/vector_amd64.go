//go:build !purego

package vector

import "golang.org/x/sys/cpu"

//go:noescape
func addScaledAVX2(y []float64, factor float64, x []float64)

//go:noescape
func sweepAVX2(gains, entry, open, rise, holder []int32)

func addScaled(y []float64, factor float64, x []float64) {
	if cpu.X86.HasAVX2 {
		addScaledAVX2(y, factor, x)
	} else {
		addScaledPortable(y, factor, x)
	}
}

func sweep(gains, entry, open, rise, holder []int32) {
	if cpu.X86.HasAVX2 {
		sweepAVX2(gains, entry, open, rise, holder)
	} else {
		sweepPortable(gains, entry, open, rise, holder)
	}
}
