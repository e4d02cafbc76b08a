// Package words puts numbers into messages.
package words

import (
	"fmt"
	"math/big"
	"strings"
)

// Count writes "1 class" or "3 classes".
func Count[N int | *big.Int](n N, noun string) string {
	switch number := fmt.Sprint(n); {
	case number == "1":
		return "1 " + noun
	case noun == "vertex":
		return number + " vertices"
	case noun == "leaf":
		return number + " leaves"
	case strings.HasSuffix(noun, "s"):
		return number + " " + noun + "es"
	default:
		return number + " " + noun + "s"
	}
}

// Commas writes numbers as flags read them, such as "3,3,2".
func Commas(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
}
