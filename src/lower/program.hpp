// From files to a transition system and its claims.
#pragma once

#include <memory>

#include "model/claim.hpp"
#include "syntax/reader.hpp"

namespace invar {

namespace lower {
struct Lowering;
}

class Program {
 public:
  /// Throws Refused on bad input. The diagnostics must outlive the program.
  Program(const std::vector<Input>& inputs, Diagnostics& diagnostics);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  syntax::Text text;
  System system;
  std::vector<Claim> claims;

  /// Every formula in the claims and their scripts.
  [[nodiscard]] std::vector<Expr> formulas() const;

  /// Reads one more formula as a claim would be read, with the given names bound. Null if it has an error.
  Expr read_formula(const std::string& formula, const std::vector<Slot>& bound = {});

  /// Whether two transitions are the same but for the renaming that maps one process's text to another's, and so
  /// are the two claims.
  [[nodiscard]] bool are_mirror_images(ClaimId a, TransitionId in_a, ClaimId b, TransitionId in_b) const;

 private:
  std::unique_ptr<lower::Lowering> lowering_;
};

}  // namespace invar
