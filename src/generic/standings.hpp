// Which claims hold for every size, and what the others lack.
#pragma once

#include "generic/generic_induction.hpp"

namespace invar {

struct Theses {
  /// The user's, and from `first_lemma` on, guesses that may help them.
  std::vector<Claim> claims;
  ClaimId first_lemma = 0;
  ClaimSet refuted;   ///< Neither tried nor used.
  ClaimSet hopeless;  ///< Not tried, but others may rest on them.
  ClaimSet mute;      ///< They say nothing as hypotheses.
  bool may_be_safe = true;
};

struct Standing {
  bool proved = false;
  ClaimSet depends_on;  ///< If it is not proved: claims that would prove it.
  std::string obstacle;
};

struct Standings {
  std::vector<Standing> claims;  ///< The user's.
  Standing bounds;
  ClaimSet lemmas;  ///< Those that the proofs need.
};

Standings argue_for_every_size(Sizes& sizes, const Theses& theses);

/// The least size for which a claim, or else `bounds`, is not proved: nothing smaller can be a counterexample. Gives
/// nothing unless that is above `known`.
std::optional<Integer> first_doubt(Sizes& sizes, const Theses& theses, std::optional<ClaimId> claim, Integer known);

}  // namespace invar
