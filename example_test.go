package caa_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/connected-assignment/caa"
)

func ExampleRead() {
	const file = `user;rb1;rb2
ann;1,5;0
bob;0,25;3
`
	in, err := caa.Read(strings.NewReader(file), caa.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Row(1), in.Decimals())
	fmt.Println(in.SymbolName(1), "gains", in.Format(in.Gain(1, 0)), "at", in.PositionName(0))
	// Output:
	// [25 300] 2
	// bob gains 0.25 at rb1
}

func ExampleRead_string() {
	in, err := caa.Read(strings.NewReader("banana"), caa.ReadOptions{Input: caa.InputString})
	if err != nil {
		log.Fatal(err)
	}
	for i := range in.Symbols() {
		fmt.Println(in.SymbolName(i), in.Row(i))
	}
	// Output:
	// a [0 1 0 1 0 1]
	// b [1 0 0 0 0 0]
	// n [0 0 1 0 1 0]
}

// Figures 1.1 and 1.2 of Soares 2016.
func ExampleInstance_Value() {
	in, err := caa.NewInstance([][]int64{
		{1, 2, 1, 2, 0, 0},
		{0, 0, 3, 0, 1, 0},
		{2, 2, 0, 0, 2, 1},
		{2, 0, 0, 2, 0, 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Value(caa.Assignment{2, 2, 1, 3, 3, 3}))
	fmt.Println(in.Value(caa.Assignment{2, 2, 1, 0, 2, 3}))
	// Output:
	// 13 <nil>
	// 0 symbol 3 is not connected: it holds 1..2 and 5..5
}
