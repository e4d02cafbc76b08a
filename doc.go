// Package caa states the problem of Connected Assignment in Arrays: give each
// of M symbols at most one interval of N positions, the intervals disjoint, so
// that the total gain is largest (J. C. Soares, O Problema da Atribuição
// Conexa, MSc thesis, Universidade Federal do Ceará, 2016).
//
// Its import path is github.com/connected-assignment/caa.
//
// Symbols and positions count from 0 in Go values, and from 1 in all text.
package caa
