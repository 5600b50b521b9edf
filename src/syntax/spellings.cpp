#include "syntax/spellings.hpp"

#include <fmt/format.h>
#include <set>

#include "source/limits.hpp"
#include "syntax/grammar.hpp"

namespace invar::syntax {
namespace {

bool is_numbered(const Token& token) {
  return token.kind == Token::Kind::word && token.text.back() >= '0' && token.text.back() <= '9';
}

/// `at p4` is `p4`. A variable may be named `at` too, but no name follows one.
void drop_at(Line& line) {
  if (std::ranges::none_of(line.tokens, [](const Token& token) { return token.is_word("at"); })) return;
  if (declares_variables(line)) return;
  const bool is_claim = starts_item(line);
  const auto locates = [&](std::size_t at) {
    if (!line.tokens[at].is_word("at") || at + 1 == line.tokens.size()) return false;
    const Token& next = line.tokens[at + 1];
    return is_numbered(next) || (is_claim && next.kind == Token::Kind::word &&
                                 !is_any_word(next, {"div", "mod", "leads", "in", "to", "from", "where"}));
  };
  std::vector<Token> kept;
  for (std::size_t at = 0; at < line.tokens.size(); ++at) {
    if (!locates(at)) kept.push_back(line.tokens[at]);
  }
  line.tokens = std::move(kept);
}

class Subscripts {
 public:
  explicit Subscripts(Text& text) {
    for (const Constant& constant : text.constants) declared_.insert(constant.name.text);
    note(text.variables);
    for (Monitor& monitor : text.monitors) {
      declared_.insert(monitor.name.text);
      note(monitor.variables);
      for (Procedure& procedure : monitor.procedures) note(procedure.name, procedure.parameters, procedure.body);
    }
    for (Process& process : text.processes) {
      note(process.name, {}, process.body);
      if (process.family) note(*process.family);
    }
    for (Definition& definition : text.definitions) {
      declared_.insert(definition.name.text);
      for (const Node& parameter : definition.parameters) declared_.insert(parameter.text);
      note(definition.formula);
    }
    for (Claim& claim : text.claims) note(claim.formula);
    for (Proof& proof : text.proofs) note(proof);
  }

  void note(Outline& outline) {
    for (Passage& passage : outline) {
      note(passage.line);
      note(passage.statements);
    }
  }

  void resolve() {
    for (Node* use : uses_) {
      std::string label = use->text;
      label.erase(label.rfind('_'), 1);
      if (!declared_.contains(use->text) && labels_.contains(label)) use->text = label;
    }
  }

 private:
  void note(Node& node) {
    const std::size_t stem = node.text.find_last_not_of("0123456789");
    if (node.kind == Kind::name && stem + 1 < node.text.size() && stem != std::string::npos && node.text[stem] == '_') {
      uses_.push_back(&node);
    }
    for (Node& child : node.children) {
      if (child.kind == Kind::name && names_claims(node, child)) continue;
      const bool binds = node.kind == Kind::binder || node.kind == Kind::for_range || node.kind == Kind::for_processes;
      if (binds && child.kind == Kind::name) declared_.insert(child.text);
      note(child);
    }
  }

  /// Claims have a namespace of their own.
  static bool names_claims(const Node& node, const Node& child) {
    if (node.kind == Kind::claim) return &child != &node.children.back();
    return node.kind == Kind::lemma || node.kind == Kind::from || node.kind == Kind::by_ranking ||
           node.kind == Kind::section || node.kind == Kind::reason;
  }

  void note(const std::vector<Declaration>& variables) {
    for (const Declaration& variable : variables) declared_.insert(variable.name.text);
  }

  void note(const Node& name, const std::vector<Node>& parameters, Body& body) {
    declared_.insert(name.text);
    for (const Node& parameter : parameters) declared_.insert(parameter.text);
    note(body.locals);
    note(body.statements);
  }

  void note(std::vector<Statement>& statements) {
    for (Statement& statement : statements) {
      if (statement.label) declared_.insert(*labels_.insert(statement.label->text).first);
      note(statement.head);
      note(statement.body);
      note(statement.otherwise);
    }
  }

  void note(Proof& proof) {
    for (Section& section : proof.sections) {
      for (Case& one : section.cases) {
        note(one.selector);
        for (Have& have : one.haves) note(have.formula);
      }
    }
    for (Stage& stage : proof.stages) {
      note(stage.formula);
      if (stage.rank) note(*stage.rank);
    }
  }

  std::set<std::string> declared_;
  std::set<std::string> labels_;
  std::vector<Node*> uses_;
};

}  // namespace

std::size_t label_length(Tokens tokens) {
  if (tokens.size() < 2 || tokens[0].kind != Token::Kind::word) return 0;
  if (!tokens[1].is(":")) return is_numbered(tokens[0]) && tokens[1].kind == Token::Kind::word ? 1 : 0;
  return is_any_word(tokens[0], {"else", "repeat", "atomic", "choose", "otherwise", "loop", "parbegin"}) ? 0 : 2;
}

void check_statements(std::size_t count, const Span& latest, Diagnostics& diagnostics) {
  if (count <= limits::statements) return;
  diagnostics.refuse(latest, fmt::format("this file has more than {} statements and declarations", limits::statements));
}

std::vector<Line> clean_lines(std::vector<Line> lines, Diagnostics& diagnostics) {
  lines = unfold_tables(std::move(lines), diagnostics);
  for (Line& line : lines) drop_at(line);
  return unfold_blocks(std::move(lines), diagnostics);
}

void resolve_subscripts(Text& text, Outline* outline) {
  Subscripts subscripts(text);
  if (outline != nullptr) subscripts.note(*outline);
  subscripts.resolve();
}

}  // namespace invar::syntax
