// Quantifiers, maxima and sums, by their instances at the indices that the query mentions.
#include <utility>

#include "generic/abstraction.hpp"

namespace invar {
namespace {

Range range_of(const Expr& quantified) { return {quantified->operands[0], quantified->operands[1]}; }

bool is_index(const Expr& e, Slot slot) { return e->op == Op::bound && e->id == slot; }

/// If the sum counts the members of a family that are at some points, the test for that.
Expr counted_test(const System& system, const Expr& sum) {
  const Expr& body = sum->operands[2];
  if (body->op != Op::if_then_else || !expr::is_literal(body->operands[1], 1) ||
      !expr::is_literal(body->operands[2], 0))
    return nullptr;
  const std::vector<Expr> tests =
      body->operands[0]->op == Op::disjunction ? body->operands[0]->operands : std::vector{body->operands[0]};
  ExprNode joined = *tests[0];
  for (const Expr& test : tests) {
    if (test->op != Op::at || test->id != joined.id || !is_index(test->operands[0], sum->id)) return nullptr;
    std::ranges::copy_if(test->points, std::back_inserter(joined.points),
                         [&](PointId point) { return std::ranges::count(joined.points, point) == 0; });
  }
  const Range& members = system.processes[system.variables[joined.id].owner.value_or(0)].members;
  return expr::same(members.low, sum->operands[0]) && expr::same(members.high, sum->operands[1]) ? expr::make(joined)
                                                                                                 : nullptr;
}

bool reads_at_index(const Expr& sum, VariableId variable) {
  bool found = false;
  for_each_part(sum, [&](const Expr& e) {
    found = found || ((e->op == Op::read || e->op == Op::at) && e->id == variable && !e->operands.empty() &&
                      is_index(e->operands[0], sum->id));
  });
  return found;
}

/// Whether the change can affect the sum's terms only at the index that it writes at.
bool is_local_to(const Moment& change, const Expr& sum) {
  bool local = true;
  for_each_part(sum, [&](const Expr& e) {
    if (e->op == Op::after || e->op == Op::can_move) local = false;
    if (e->op != Op::read && e->op != Op::at) return;
    const bool at_own_index = e->operands.size() == 1 && is_index(e->operands[0], sum->id);
    if (change.each != nullptr ? writes(change.each->body, e->id) : change.variable == e->id && !at_own_index)
      local = false;
  });
  return local;
}

}  // namespace

Term Abstraction::quantified(const Expr& e, const Context& context, Sign sign) {
  Context closed{context.now, {}, context.next};
  for (const Slot slot : e->free) closed.bindings[slot] = context.bindings.at(slot);
  const auto [found, added] = known_quantifiers_.try_emplace({e, closed}, quantifiers_.size());
  if (added) quantifiers_.push_back({e, closed, terms_.variable({"quantifier", e->type == Type::boolean})});
  Quantifier& quantifier = quantifiers_[found->second];
  if (e->op == Op::sum) return quantifier.variable;

  const Sign universal = e->op == Op::for_all ? Sign::positive : Sign::negative;
  quantifier.is_universal = quantifier.is_universal || sign == Sign::both || sign == universal;
  if (sign != universal && !std::exchange(quantifier.has_witness, true)) {
    const Term axiom = instance(quantifier, new_index(), true);
    axioms_.push_back(axiom);
  }
  return quantifier.variable;
}

/// What the quantifier's variable says of any index; or of a new one, that is its witness if it has one.
Term Abstraction::instance(const Quantifier& quantifier, Term index, bool as_witness) {
  const Expr& e = quantifier.formula;
  Context inside = quantifier.context;
  inside.bindings[e->id] = index;
  const Term in_range = is_inside(range_of(e), index, quantifier.context);
  if (e->op == Op::maximum) {
    const Term element = value(e->operands[2], inside);
    if (!as_witness) return terms_.implies(in_range, terms_.at_most(element, quantifier.variable));
    const Term is_empty = value(expr::less(e->operands[1], e->operands[0]), quantifier.context);
    return terms_.any({is_empty, terms_.both(in_range, terms_.equal(element, quantifier.variable))});
  }
  const bool is_true = (e->op == Op::for_all) != as_witness;
  const Term body = value(e->operands[2], inside, is_true ? Sign::positive : Sign::negative);
  const Term said = is_true ? body : terms_.negation(body);
  return terms_.implies(is_true ? quantifier.variable : terms_.negation(quantifier.variable),
                        as_witness ? terms_.both(in_range, said) : terms_.implies(in_range, said));
}

void Abstraction::instantiate() {
  constexpr std::size_t most_axioms = 100'000;
  for (std::size_t before = SIZE_MAX; before != axioms_.size();) {
    before = axioms_.size();
    instantiate_standstills();
    // Instances bring more quantifiers, so this list grows meanwhile.
    for (std::size_t at = 0; at < quantifiers_.size(); ++at) {  // NOLINT(modernize-loop-convert)
      Quantifier& quantifier = quantifiers_[at];
      const std::size_t wanted = quantifier.is_universal ? usable_ : 0;
      while (quantifier.instances < (quantifier.formula->op == Op::sum ? 1 : wanted)) {
        const std::size_t next = quantifier.instances++;
        const Term axiom = quantifier.formula->op == Op::sum ? terms_.equal(quantifier.variable, total_of(quantifier))
                                                             : instance(quantifier, indices_[next], false);
        axioms_.push_back(axiom);
      }
      if (axioms_.size() > most_axioms) throw LimitReached("its quantifiers have too many instances");
    }
  }
}

Term Abstraction::axioms(bool thorough) {
  thorough_ = thorough;
  named_ = indices_;
  for (ProcessId process = 0; process < std::ssize(system_.processes); ++process) {
    counted_[process].assign(members_[process].begin(), members_[process].end());
  }
  usable_ = indices_.size();
  instantiate();
  if (thorough) {
    constexpr std::size_t most_indices = 30;
    usable_ = std::max(usable_, std::min(indices_.size(), most_indices));
    instantiate();
  }
  return terms_.all(axioms_);
}

/// For each index, that it is in the range and differs from those before it. `others` is how many of the range remain.
std::vector<Term> Abstraction::firsts(const std::vector<Term>& indices, const Range& range, const Context& context,
                                      Term& others) {
  const Term size = value(expr::add({range.high, expr::minus(range.low), expr::number(1)}), context);
  std::vector<Term> remaining = {terms_.if_then_else(terms_.less(size, terms_.number(0)), terms_.number(0), size)};
  std::vector<Term> result;
  for (const Term index : indices) {
    std::vector<Term> conditions = {is_inside(range, index, context)};
    for (const Term earlier : std::span(indices).first(result.size()))
      conditions.push_back(terms_.negation(terms_.equal(index, earlier)));
    remaining.push_back(
        terms_.if_then_else(result.emplace_back(terms_.all(conditions)), terms_.number(-1), terms_.number(0)));
  }
  others = terms_.add(remaining);
  return result;
}

/// Its terms at the named indices, and a rest.
Term Abstraction::total_of(const Quantifier& sum) {
  const Expr test = counted_test(system_, sum.formula);
  const ProcessId process = test ? system_.variables[test->id].owner.value_or(0) : 0;
  const std::vector<Term>& indices = test ? counted_[process] : named_;
  // A step that is only imagined, to see whether it can be taken, may write at an index that is not named.
  for (const Moment* moment = sum.context.now; moment != nullptr; moment = moment->before) {
    const bool matters = !moment->indices.empty() &&
                         (test ? moment->variable == test->id : reads_at_index(sum.formula, moment->variable));
    if (matters && std::ranges::count(indices, moment->indices[0]) == 0) return sum.variable;
  }
  Term others = Term::no;
  const std::vector<Term> counts = firsts(indices, range_of(sum.formula), sum.context, others);
  std::vector<Term> parts;
  for (std::size_t at = 0; at < indices.size(); ++at) {
    Context inside = sum.context;
    inside.bindings[sum.formula->id] = indices[at];
    parts.push_back(terms_.if_then_else(counts[at], value(sum.formula->operands[2], inside), terms_.number(0)));
  }
  if (!test) parts.push_back(rest_of(sum, others));
  for (const PointId point : test ? test->points : std::vector<PointId>{})
    parts.push_back(rest_of(process, sum.context.now)[point]);
  return terms_.add(parts);
}

/// By point, how many of the members that are not named are there.
std::vector<Term> Abstraction::rest_of(ProcessId process, const Moment* moment) {
  const Process& family = system_.processes[process];
  while (moment != nullptr && (moment->each == nullptr || !writes(moment->each->body, family.control)))
    moment = moment->before;
  if (const auto known = rest_counts_.find({process, moment}); known != rest_counts_.end()) return known->second;

  Term others = Term::no;
  firsts(counted_[process], family.members, {}, others);
  std::vector<Term> counts;
  for (PointId point = 0; point < std::ssize(family.points); ++point) {
    const Term count = counts.emplace_back(terms_.variable({"count"}));
    axioms_.push_back(terms_.at_most(terms_.number(0), count));
    if (!thorough_) continue;
    const Term witness = new_index();
    std::vector<Term> facts = {is_inside(family.members, witness, {}),
                               terms_.is(read(family.control, {witness}, moment), point)};
    for (const Term named : counted_[process]) facts.push_back(terms_.negation(terms_.equal(witness, named)));
    axioms_.push_back(terms_.implies(terms_.less(terms_.number(0), count), terms_.all(facts)));
  }
  axioms_.push_back(terms_.equal(terms_.add(counts), others));
  // Waking everyone moves each within its location.
  for (LocationId location = 0; moment != nullptr && location <= family.end(); ++location) {
    std::vector<Term> changes;
    for (const PointId point : family.points_at(location, location)) {
      changes.insert(changes.end(), {counts[point], terms_.minus(rest_of(process, moment->before)[point])});
    }
    axioms_.push_back(terms_.equal(terms_.add(changes), terms_.number(0)));
  }
  return rest_counts_[{process, moment}] = counts;
}

/// The sum over the `size` indices that are not named.
Term Abstraction::rest_of(const Quantifier& sum, Term size) {
  Context earliest = sum.context;
  while (earliest.now != nullptr && is_local_to(*earliest.now, sum.formula)) earliest.now = earliest.now->before;
  const auto [found, added] = rest_sums_.try_emplace({sum.formula, earliest});
  if (!added) return found->second;
  const Term rest = found->second = terms_.variable({"rest"});
  const Expr& body = sum.formula->operands[2];
  if (body->op == Op::if_then_else && expr::is_literal(body->operands[1], 1) &&
      expr::is_literal(body->operands[2], 0)) {
    axioms_.push_back(terms_.between(terms_.number(0), rest, size));
  }
  // The rest is `size` times a number, unless one of its terms is not that number. Initially, it is the initial one.
  Context inside = earliest;
  inside.bindings[sum.formula->id] = terms_.variable({"index"});
  const Term usual = terms_.number(initial_ ? terms_.constant_of(value(body, inside)).value_or(0) : 0);
  const Term witness = inside.bindings[sum.formula->id] = new_index();
  std::vector<Term> differs = {is_inside(range_of(sum.formula), witness, earliest),
                               terms_.negation(terms_.equal(value(body, inside), usual))};
  for (const Term named : named_) differs.push_back(terms_.negation(terms_.equal(witness, named)));
  axioms_.push_back(terms_.any({terms_.equal(rest, terms_.multiply(usual, size)), terms_.all(differs)}));
  return rest;
}

}  // namespace invar
