"""Drives the program that is named on the command line through pySMT's generic solver."""

import sys

from pysmt.logics import UFLIRA
from pysmt.shortcuts import LE, LT, And, Equals, Exists, ForAll, Function, Implies, Int, Not, Solver, Symbol, get_env
from pysmt.typing import BOOL, INT, FunctionType

X, Y, Z = (Symbol(name, INT) for name in "xyz")
RAIN, WET = Symbol("rain", BOOL), Symbol("wet", BOOL)
F = Symbol("f", FunctionType(INT, [INT]))


def values_and_models() -> None:
    with Solver(name="orderproof", logic=UFLIRA) as solver:
        facts = And(LT(X, Y), LE(Y, Z), LT(Z, Int(-3)), Implies(RAIN, WET), RAIN)
        solver.add_assertion(facts)
        assert solver.solve()
        x, y, z = (solver.get_py_value(it) for it in (X, Y, Z))
        assert x < y <= z < -3
        assert solver.get_py_value(WET) is True
        assert solver.get_model().get_py_value(facts) is True


def scopes() -> None:
    with Solver(name="orderproof", logic=UFLIRA) as solver:
        solver.add_assertion(LT(X, Y))
        solver.push()
        solver.add_assertion(And(LT(Y, Z), Equals(Z, X)))
        assert not solver.solve()
        solver.pop()
        assert solver.solve()


def quantifiers() -> None:
    fx, fy = Function(F, [X]), Function(F, [Y])
    monotone = ForAll([X, Y], Implies(LE(X, Y), LE(fx, fy)))
    twice = ForAll([X, Y], Implies(LT(X, Y), Exists([Z], And(LE(Function(F, [fx]), Z), LE(Z, Function(F, [fy]))))))
    with Solver(name="orderproof", logic=UFLIRA) as solver:
        solver.add_assertion(And(monotone, Not(twice)))
        assert not solver.solve()


if __name__ == "__main__":
    get_env().factory.add_generic_solver("orderproof", [sys.argv[1], "--check"], [UFLIRA])
    for test in (values_and_models, scopes, quantifiers):
        test()
    print("pySMT: passed")
