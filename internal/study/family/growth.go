package family

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// No script can spell these names.
const repeatCheck, lengthCheck = "bounded count", "bounded length"

// boundGrowth adds checks where a few steps could ask for gigabytes: to n in
// each [x] * n, and to each assignment that could double its own variable.
func boundGrowth(file *syntax.File) {
	syntax.Walk(file, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.BinaryExpr:
			if _, isList := node.X.(*syntax.ListExpr); isList && node.Op == syntax.STAR {
				node.Y = checked(repeatCheck, node.Y, node.OpPos)
			} else if _, isList := node.Y.(*syntax.ListExpr); isList && node.Op == syntax.STAR {
				node.X = checked(repeatCheck, node.X, node.OpPos)
			}
		case *syntax.AssignStmt:
			if variable, ok := node.LHS.(*syntax.Ident); ok {
				boundAssignment(node, *variable)
			}
		}
		return true
	})
}

func boundAssignment(assignment *syntax.AssignStmt, variable syntax.Ident) {
	if assignment.Op == syntax.STAR_EQ { // Starlark never multiplies in place, so this is the same.
		assignment.Op = syntax.EQ
		assignment.RHS = &syntax.BinaryExpr{X: &variable, OpPos: assignment.OpPos, Op: syntax.STAR, Y: assignment.RHS}
	}
	if mentions(assignment.RHS, variable.Name) {
		assignment.RHS = checked(lengthCheck, assignment.RHS, assignment.OpPos)
	}
}

func mentions(expression syntax.Expr, name string) (found bool) {
	syntax.Walk(expression, func(node syntax.Node) bool {
		if variable, ok := node.(*syntax.Ident); ok && variable.Name == name {
			found = true
		}
		return !found
	})
	return found
}

func checked(check string, value syntax.Expr, at syntax.Position) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: check}, Lparen: at, Args: []syntax.Expr{value}, Rparen: at}
}

func boundedCount(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	if count, ok := args[0].(starlark.Int); ok && count.Float() > maxItems {
		return nil, fmt.Errorf("a list of more than %d items is past the budget of memory", maxItems)
	}
	return args[0], nil
}

func boundedLength(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	if starlark.Len(args[0]) > maxItems {
		return nil, fmt.Errorf("a %s of more than %d items is past the budget of memory", args[0].Type(), maxItems)
	}
	return args[0], nil
}
