// Semaphore operations and monitor calls, as actions.
#include "lower/step_writer.hpp"

namespace invar::lower {

using syntax::Discipline;
using Status = Point::Status;
using Verb = Invocation::Verb;

StepWriter::Next StepWriter::invoke(const FlowNode& node, Action& out) {
  const Invocation& what = node.invocation;
  if (what.verb == Verb::read_modify_write) read_modify_write(node, out);
  if (what.verb == Verb::procedure) enter_monitor(node, out);
  if (what.subject == nullptr) return node.next;

  const Reference queue = resolver(node).queue(*what.subject);
  if (queue.sort == Reference::Sort::invalid) return what.verb == Verb::wait ? std::nullopt : Next(node.next);
  const Expr element = hold(queue.element, out);
  if (what.verb == Verb::p) take(node, element, out);
  if (what.verb == Verb::v) give(node, element, out);
  if (what.verb == Verb::signal) signal(node, element, out);
  if (what.verb == Verb::signal_all) append(out, queues_.wake_all(what.queue, element));
  if (what.verb != Verb::wait) return node.next;
  const Site& site = lowering_.sites[node.site.value_or(0)];
  append(out, queues_.join(site, self_, element));
  move(site.blocked, out);
  return std::nullopt;
}

void StepWriter::count(std::optional<VariableId> counter, const Expr& element, Action& out) {
  if (!counter) return;
  const Expr cell = system_.read(*counter, nullptr, element);
  out.emplace_back(Assign{cell, expr::plus(cell, 1)});
}

void StepWriter::take(const FlowNode& node, const Expr& element, Action& out) {
  const Queue& semaphore = lowering_.queues[node.invocation.queue];
  const Expr value = system_.read(semaphore.value.value_or(0), nullptr, element);
  Select select = require(expr::less(expr::number(0), value));
  select.options[0].body.emplace_back(Assign{value, expr::plus(value, -1)});
  count(semaphore.takes, element, select.options[0].body);
  if (node.site) {
    const Site& site = lowering_.sites[*node.site];
    move(site.blocked, select.otherwise.emplace(queues_.join(site, self_, element)));
  }
  out.emplace_back(std::move(select));
}

void StepWriter::give(const FlowNode& node, const Expr& element, Action& out) {
  const Queue& semaphore = lowering_.queues[node.invocation.queue];
  const Span& span = node.statement->head.span;
  const Expr value = system_.read(semaphore.value.value_or(0), nullptr, element);
  Action raise;
  if (semaphore.binary) {
    raise.emplace_back(Check{expr::less(value, expr::number(1)), "this raises a binary semaphore above 1", span});
  }
  raise.emplace_back(Assign{value, expr::plus(value, 1)});
  count(semaphore.gives, element, out);
  const auto pass_on = [&](const Site& site, const Expr& member) {
    Action action = Queues::forget(site, member);
    count(semaphore.takes, element, action);
    action.emplace_back(Aside{finish_waiting(site, member, span)});
    return action;
  };
  out.emplace_back(Select{queues_.wake_one(node.invocation.queue, element, pass_on), std::move(raise)});
}

/// What is left of the step that a process began with its `P`.
Action StepWriter::finish_waiting(const Site& site, const Expr& member, const Span& woken_by) {
  if (std::ranges::count(waking_, &site) > 0) {
    lowering_.diagnostics.error(woken_by,
                                "processes could wake each other here without end in one step; give this a label");
    return {};
  }
  StepWriter woken(lowering_, site.process, eventually_);
  woken.self_ = member;
  woken.depth_ = depth_;
  woken.waking_ = waking_;
  woken.waking_.push_back(&site);
  Action action;
  woken.write(woken.flow_->nodes[site.node].next, nowhere, action);
  met_delay_ = met_delay_ || woken.met_delay_;
  return action;
}

void StepWriter::signal(const FlowNode& node, const Expr& element, Action& out) {
  const auto wake = [&](const Site& site, const Expr& member) {
    Action action = {
        Aside{{Move{system_.read(system_.processes[site.process].control, member), site.woken.value_or(0)}}}};
    if (node.yielded) move(*node.yielded, action);
    return action;
  };
  out.emplace_back(Select{queues_.wake_one(node.invocation.queue, element, wake), Action{}});
}

void StepWriter::enter_monitor(const FlowNode& node, Action& out) {
  const Call& call = lowering_.calls[node.makes.value_or(0)];
  const Discipline discipline = lowering_.text.monitors[call.monitor].discipline;
  if (discipline == Discipline::priority || discipline == Discipline::hoare) {
    const Expr owed = expr::any(
        {queues_.anyone_in(call.monitor, Status::woken), queues_.anyone_in(call.monitor, Status::signalling)});
    if (!expr::is_literal(owed, 0)) out.emplace_back(require(expr::negation(owed)));
  }
  const auto variable = [&](const syntax::Node& name) { return system_.read(call.variables.at(name.text).id, self_); };
  for (std::size_t at = 0; at < call.procedure->parameters.size(); ++at) {
    const syntax::Node& name = call.procedure->parameters[at];
    const Expr argument = resolver(node).value((*call.text)[at + 1]);
    if (!call.fixed.contains(name.text)) {
      out.emplace_back(Assign{variable(name), argument});
    } else {
      hold(argument, out);
    }
  }
  for (const syntax::Declaration& local : call.procedure->body.locals) {
    if (lowering_.diagnostics.has_errors()) return;
    Resolver inside = resolver(flow_->nodes[node.next]);
    const Expr cell = variable(local.name);
    if (!local.initial) {
      out.emplace_back(Assign{cell, system_.variables[cell->id].initial[0].low});
    } else if (local.initial->kind == syntax::Kind::any && cell->type == Type::integer) {
      out.emplace_back(AssignAny{cell, inside.range((*local.initial)[0])});
    } else if (local.initial->kind == syntax::Kind::any || local.initial->kind == syntax::Kind::list) {
      lowering_.diagnostics.error(local.initial->span, "this variable takes a single value");
    } else {
      out.emplace_back(Assign{cell, inside.typed(*local.initial, cell->type)});
    }
  }
}

void StepWriter::leave_monitor(const FlowNode& node, Action& out) {
  for (const auto& [name, entity] : lowering_.calls[node.makes.value_or(0)].variables) {
    if (entity.sort != Entity::Sort::variable) continue;
    out.emplace_back(Assign{system_.read(entity.id, self_), system_.variables[entity.id].initial[0].low});
  }
}

Action StepWriter::resume(NodeId node) {
  const FlowNode& at = flow_->nodes[node];
  Action action;
  if (at.site) {
    action = Queues::forget(lowering_.sites[*at.site], self_);
  } else {
    const MonitorId monitor = lowering_.calls[at.call.value_or(0)].monitor;
    action.emplace_back(require(expr::negation(queues_.anyone_in(monitor, Status::woken))));
  }
  write(at.next, nowhere, action);
  return action;
}

Action StepWriter::wake_spuriously(NodeId node) {
  const Site& site = lowering_.sites[flow_->nodes[node].site.value_or(0)];
  Action action;
  const Expr element = lowering_.queues[site.queue].elements ? hold(site.index, action) : nullptr;
  append(action, queues_.leave(site, self_, element));
  move(site.woken.value_or(0), action);
  return action;
}

}  // namespace invar::lower
