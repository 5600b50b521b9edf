// Steps on a state of unknown size. Each way through a step is kept apart.
#include <utility>

#include "generic/abstraction.hpp"

namespace invar {

bool writes(const Action& action, VariableId variable) {
  bool found = false;
  for_each_command(action, [&](const Command& command) {
    const auto* assign = std::get_if<Assign>(&command);
    const auto* move = std::get_if<Move>(&command);
    found = found || (assign != nullptr && assign->target->id == variable) ||
            (move != nullptr && move->control->id == variable);
  });
  return found;
}

Way Abstraction::any_member(std::optional<ProcessId> process) {
  if (!process) return {};
  const Process& family = system_.processes[*process];
  const Term member = family.is_family() ? new_index() : value(family.members.low, {});
  return {is_inside(family.members, member, {}), {nullptr, {{self_slot, member}}}};
}

Ways Abstraction::take(const Step& step, const Action& action, const Way& start) {
  Way way = start;
  if (step.process)
    way.condition =
        terms_.both(way.condition, value(system_.at(*step.process, expr::bound(self_slot), {step.from}), way.context));
  Ways done;
  std::vector<Way> unmoved;
  run(action, way, done, unmoved);
  done.ways.insert(done.ways.end(), unmoved.begin(), unmoved.end());
  return done;
}

void Abstraction::run(std::span<const Command> action, Way way, Ways& done, std::vector<Way>& onward) {
  constexpr std::size_t most_ways = 500;
  std::vector<Way> ways = {std::move(way)};
  for (const Command& command : action) {
    for (Way& current : std::exchange(ways, {})) {
      if (current.condition != Term::no)
        std::ranges::move(run(command, std::move(current), done), std::back_inserter(ways));
      if (ways.size() + done.ways.size() > most_ways) throw LimitReached("a step has too many outcomes");
    }
  }
  std::ranges::move(ways, std::back_inserter(onward));
}

void Abstraction::insist(const Expr& condition, Way& way, Ways& done) {
  const Term met = value(condition, way.context);
  done.faults.push_back(terms_.both(way.condition, terms_.negation(met)));
  way.condition = terms_.both(way.condition, met);
}

void Abstraction::store(const Expr& target, Term stored, Way& way) {
  way.context.now =
      &moments_.emplace_back(Moment{way.context.now, target->id, indices_of(*target, way.context), stored});
}

std::vector<Way> Abstraction::run(const Command& command, Way way, Ways& done) {
  if (const auto* choice = std::get_if<Select>(&command)) return select(*choice, std::move(way), done);
  for (const Expr& e : expressions_of(command)) insist(defined(e), way, done);
  if (const auto* assign = std::get_if<Assign>(&command)) {
    store(assign->target, value(assign->value, way.context), way);
  } else if (const auto* any = std::get_if<AssignAny>(&command)) {
    const Term chosen = terms_.variable({"any"});
    way.condition = terms_.both(way.condition, is_inside(any->range, chosen, way.context));
    store(any->target, chosen, way);
  } else if (const auto* let = std::get_if<Let>(&command)) {
    way.context.bindings[let->slot] = value(let->value, way.context);
  } else if (const auto* check = std::get_if<Check>(&command)) {
    insist(check->condition, way, done);
  } else if (const auto* each = std::get_if<ForEach>(&command)) {
    way.context.now =
        &moments_.emplace_back(Moment{.before = way.context.now, .each = each, .bindings = way.context.bindings});
  } else if (const auto* aside = std::get_if<Aside>(&command)) {
    std::vector<Way> outer = std::exchange(done.ways, {});
    std::vector<Way> unmoved;
    run(aside->body, std::move(way), done, unmoved);
    done.ways.insert(done.ways.end(), unmoved.begin(), unmoved.end());
    return std::exchange(done.ways, std::move(outer));
  } else {
    const Move& move = std::get<Move>(command);
    store(move.control, terms_.number(move.point), way);
    way.point = move.point;
    done.ways.push_back(std::move(way));
    return {};
  }
  return {std::move(way)};
}

std::vector<Way> Abstraction::select(const Select& select, Way way, Ways& done) {
  std::vector<Expr> guards;
  for (const auto& [guard, body, binder] : select.options) {
    guards.push_back(binder ? expr::quantified(Op::exists, binder->slot, binder->range, guard) : guard);
    insist(defined(guards.back()), way, done);
  }
  std::vector<Way> onward;
  for (const auto& [guard, body, binder] : select.options) {
    Way taken = way;
    if (binder) {
      const Term index = taken.context.bindings[binder->slot] = new_index();
      taken.condition = terms_.both(taken.condition, is_inside(binder->range, index, way.context));
    }
    taken.condition = terms_.both(taken.condition, value(guard, taken.context));
    run(body, std::move(taken), done, onward);
  }
  if (select.otherwise) {
    way.condition = terms_.both(way.condition, terms_.negation(value(expr::any(guards), way.context)));
    run(*select.otherwise, std::move(way), done, onward);
  }
  return onward;
}

/// The runs of a ForEach are independent, and each writes only its own member's cells.
Term Abstraction::read_through(const Moment& moment, VariableId variable, const std::vector<Term>& indices) {
  Way start{Term::yes, {moment.before, moment.bindings}};
  start.context.bindings[moment.each->binder.slot] = indices.front();
  start.condition = is_inside(moment.each->binder.range, indices.front(), start.context);
  Ways done;
  std::vector<Way> ways;
  run(moment.each->body, start, done, ways);
  Term result = read(variable, indices, moment.before);
  for (const Way& way : ways)
    result = terms_.if_then_else(way.condition, read(variable, indices, way.context.now), result);
  return result;
}

/// As a hypothesis it says nothing. Its negation says of each index that the member there cannot move.
Term Abstraction::can_move(const Context& context, Sign sign) {
  if (sign == Sign::positive) return Term::yes;
  const auto [found, added] = standstills_.try_emplace(context.now, Term::no, 0);
  if (!added) return found->second.first;
  const Term someone = found->second.first = terms_.variable({"can_move", true});
  for (ProcessId id = 0; id < std::ssize(system_.processes); ++id) {
    const Term able = is_able(id, value(system_.processes[id].members.low, {}), context.now);
    axioms_.push_back(terms_.implies(able, someone));
  }
  return someone;
}

void Abstraction::instantiate_standstills() {
  for (auto& [moment, standstill] : standstills_) {
    for (auto& [someone, instances] = standstill; instances < usable_; ++instances) {
      for (ProcessId id = 0; id < std::ssize(system_.processes); ++id) {
        const Term able = system_.processes[id].is_family() ? is_able(id, indices_[instances], moment) : Term::no;
        axioms_.push_back(terms_.implies(able, someone));
      }
    }
  }
}

/// False of a member that cannot move, for some values of the variables that stand for its choices.
Term Abstraction::is_able(ProcessId process, Term member, const Moment* moment) {
  const Way start{Term::yes, {moment, {{self_slot, member}}}};
  std::vector<Term> ways;
  for (const Step& step : system_.steps) {
    if (step.process != process || step.spurious) continue;
    const Action& action = step.eventually ? *step.eventually : step.action;
    const bool leaves = !may_wait(action) && std::ranges::count(targets_of(action), step.from) == 0;
    if (leaves && !may_fault(action)) {
      ways.push_back(value(system_.at(process, expr::bound(self_slot), {step.from}), start.context));
      continue;
    }
    for (const Way& way : take(step, action, start).ways) {
      if (way.point != step.from) ways.push_back(way.condition);
    }
  }
  return terms_.any(ways);
}

}  // namespace invar
