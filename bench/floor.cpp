// The least that any program which uses Z3 can cost: one context and one check.
#include <z3++.h>

int main() {
  try {
    z3::context context;
    z3::solver solver(context, z3::solver::simple());
    solver.add(context.int_const("x") > 0);
    return solver.check() == z3::sat ? 0 : 1;
  } catch (...) {
    return 1;
  }
}
