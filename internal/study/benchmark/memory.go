package benchmark

import (
	"os"
	"runtime/debug"
	"strconv"
	"strings"
)

// A memory is the peak resident size of a process, or 0 if the system does not tell.
type memory struct {
	bytes int64
	// atMost says that the process may have used less. Linux starts a child's
	// peak at its parent's, so a smaller one cannot be seen.
	atMost bool
}

func peakMemory(process *os.ProcessState) memory {
	if process == nil {
		return memory{}
	}
	peak := peakBytes(process)
	own, _ := strconv.ParseInt(strings.TrimSuffix(procField("/proc/self/status", "VmHWM"), " kB"), 10, 64)
	return memory{peak, peak <= own<<10}
}

// shedMemory makes this process small, and asks Linux to forget its peak.
func shedMemory() {
	debug.FreeOSMemory()
	if file, err := os.OpenFile("/proc/self/clear_refs", os.O_WRONLY, 0); err == nil {
		// Where this fails, more figures are marked atMost.
		_, _ = file.WriteString("5")
		_ = file.Close()
	}
}
