#include "generic/standings.hpp"

namespace invar {
namespace {

class Advocate {
 public:
  Advocate(Sizes& sizes, const Theses& theses) : theses_(theses), induction_(sizes, theses.claims) {
    for (ClaimId id = 0; id < std::ssize(theses.claims); ++id) {
      if (!theses.claims[id].is_invariant() || theses.refuted.contains(id)) continue;
      if (!theses.mute.contains(id)) hypotheses_.insert(id);
      if (theses.claims[id].kind == ClaimKind::invariant && !theses.hopeless.contains(id)) passing_.insert(id);
    }
    std::erase_if(passing_, [&](ClaimId id) { return !induction_.goes_through(id, hypotheses_); });
    std::ranges::set_difference(hypotheses_, passing_, std::inserter(unproved_, unproved_.end()));
    proved_ = standing_given({});
  }

  bool proves(std::optional<ClaimId> claim) { return claim ? proved_.contains(*claim) : is_safe(proved_); }

  Standings argue() {
    // What rests on a guess that failed is simply not proved.
    const bool has_lemmas = std::ssize(theses_.claims) > theses_.first_lemma;

    Standings standings;
    for (ClaimId id = 0; id < theses_.first_lemma; ++id) {
      Standing& standing = standings.claims.emplace_back(Standing{proved_.contains(id), {}, induction_.obstacles[id]});
      if (!standing.proved && passing_.contains(id) && !has_lemmas)
        standing.depends_on = fewest_given([&](const ClaimSet& claims) { return claims.contains(id); });
    }
    standings.bounds.proved = is_safe(proved_);
    if (!standings.bounds.proved && !has_lemmas && !unproved_.empty() && is_safe(hypotheses_))
      standings.bounds.depends_on = fewest_given([&](const ClaimSet& claims) { return is_safe(claims); });
    standings.lemmas = needed_lemmas(standings.bounds.proved);
    return standings;
  }

 private:
  /// The given claims, and all that stand with their help.
  const ClaimSet& standing_given(const ClaimSet& given) {
    const auto [known, added] = standing_.try_emplace(given, passing_);
    ClaimSet& standing = known->second;
    standing.insert(given.begin(), given.end());
    if (added && given != unproved_) standing = induction_.self_supporting(standing, given);
    return standing;
  }

  /// Unproved claims of which none can be dropped, given that all of them are enough.
  ClaimSet fewest_given(const std::function<bool(const ClaimSet&)>& is_enough) {
    ClaimSet given = unproved_;
    for (const ClaimId id : unproved_) {
      given.erase(id);
      if (given.empty() || !is_enough(standing_given(given))) given.insert(id);
    }
    return given;
  }

  bool is_safe(const ClaimSet& hypotheses) {
    std::vector<Expr> formulas;
    for (ClaimId id = 0; id < theses_.first_lemma; ++id) {
      if (!proved_.contains(id)) formulas.push_back(theses_.claims[id].formula);
      std::ranges::copy(fallible_parts(theses_.claims[id].property), std::back_inserter(formulas));
    }
    return theses_.may_be_safe && induction_.excludes_faults(hypotheses, formulas);
  }

  ClaimSet needed_lemmas(bool for_bounds) {
    ClaimSet kept = proved_;
    for (auto lemma = proved_.rbegin(); lemma != proved_.rend() && *lemma >= theses_.first_lemma; ++lemma) {
      kept.erase(*lemma);
      const auto stands = [&](ClaimId id) { return induction_.goes_through(id, kept); };
      if (!std::ranges::all_of(kept, stands) || (for_bounds && !is_safe(kept))) kept.insert(*lemma);
    }
    return {kept.lower_bound(theses_.first_lemma), kept.end()};
  }

  const Theses& theses_;
  GenericInduction induction_;
  ClaimSet hypotheses_;
  ClaimSet passing_;   ///< They go through if all the hypotheses hold.
  ClaimSet unproved_;  ///< The hypotheses that do not.
  ClaimSet proved_;
  std::map<ClaimSet, ClaimSet> standing_;
};

}  // namespace

Standings argue_for_every_size(Sizes& sizes, const Theses& theses) { return Advocate(sizes, theses).argue(); }

std::optional<Integer> first_doubt(Sizes& sizes, const Theses& theses, std::optional<ClaimId> claim, Integer known) {
  const auto is_proved_up_to = [&](Integer size) {
    const Sizes::Ceiling ceiling(sizes, size);
    const bool proved = Advocate(sizes, theses).proves(claim);
    sizes.deadline.enforce();
    return proved;
  };
  if (!is_proved_up_to(known)) return std::nullopt;
  constexpr std::int64_t beyond_any_course = std::int64_t{1} << 40;
  Integer doubt = known + 1;
  for (; is_proved_up_to(doubt); doubt = doubt * 4) {
    if (doubt > beyond_any_course) return std::nullopt;
    known = doubt;
  }
  while (known + 1 < doubt) {
    const Integer middle = floor_div(known + doubt, 2);
    (is_proved_up_to(middle) ? known : doubt) = middle;
  }
  return doubt;
}

}  // namespace invar
