#include "syntax/format.hpp"

#include <fmt/format.h>

#include "source/text.hpp"
#include "syntax/lexer.hpp"
#include "syntax/print.hpp"
#include "syntax/typeset.hpp"

namespace invar::syntax {
namespace {

/// `x += E` as `x ← x + E`.
Node written_out(const Node& update) {
  Node amount = update.children.size() > 2 ? update[2] : Node{Kind::number, "1", update.span};
  if (amount.kind == Kind::negation || (amount.kind >= Kind::iff && amount.kind <= Kind::sum) ||
      amount.kind == Kind::for_all || amount.kind == Kind::exists) {
    amount = {Kind::parentheses, "", amount.span, {amount}};
  }
  return {Kind::assign, "", update.span, {update[0], {Kind::sum, "", update.span, {update[0], update[1], amount}}}};
}

void simplify(std::vector<Statement>& statements) {
  for (Statement& statement : statements) {
    Node& head = statement.head;
    if (head.kind == Kind::update) head = written_out(head);
    if (head.kind == Kind::await || head.kind == Kind::if_ || head.kind == Kind::while_ || head.kind == Kind::until ||
        head.kind == Kind::when) {
      head.children[0] = Node(without_parentheses(head[0]));
    }
    simplify(statement.body);
    simplify(statement.otherwise);
  }
}

Outline simple_outline(const Input& input, Text& text, Diagnostics& diagnostics) {
  Outline outline = read_outline(input, text, diagnostics);
  for (Passage& passage : outline) simplify(passage.statements);
  return outline;
}

std::vector<std::string_view> comment_texts(const File& file) {
  std::vector<std::string_view> texts;
  for (const Span& comment : comments_in(file)) {
    texts.push_back(comment.text().substr(0, comment.text().find_last_not_of(" \t") + 1));
  }
  std::ranges::sort(texts);
  return texts;
}

/// Compares a typed outline with its clean one. `p@7` names a statement by its line, so it also notes what moves.
struct Comparison {
  std::optional<Span> line_reference;
  std::optional<std::pair<Span, int>> moved;
  std::optional<Span> moved_unlabelled;

  template <class Part>
  bool same(const std::vector<Part>& typed, const std::vector<Part>& clean) {
    return std::ranges::equal(typed, clean, [&](const Part& a, const Part& b) { return same(a, b); });
  }

  bool same(const std::optional<Node>& typed, const std::optional<Node>& clean) {
    return typed && clean ? same(*typed, *clean) : typed.has_value() == clean.has_value();
  }

  bool same(const Node& typed, const Node& clean) {
    const bool by_line = typed.kind == Kind::at ? typed[1].kind == Kind::number
                                                : typed.kind == Kind::name && typed.text.find('@') != std::string::npos;
    if (by_line && !line_reference) line_reference = typed.span;
    return typed.kind == clean.kind && same(typed.children, clean.children) &&
           (typed.kind == Kind::truth ? lower_case(typed.text) : typed.text) == clean.text;
  }

  bool same(const Statement& typed, const Statement& clean) {
    if (typed.head.span.line() != clean.head.span.line()) {
      if (!moved) moved = {typed.head.span, clean.head.span.line()};
      if (!moved_unlabelled && !typed.label && is_location(typed.kind())) moved_unlabelled = typed.head.span;
    }
    return typed.on_line_of_parent == clean.on_line_of_parent && same(typed.head, clean.head) &&
           same(typed.label, clean.label) && same(typed.within, clean.within) && same(typed.body, clean.body) &&
           same(typed.otherwise, clean.otherwise);
  }

  bool same(const Passage& typed, const Passage& clean) {
    return typed.depth == clean.depth && same(typed.line, clean.line) && same(typed.statements, clean.statements);
  }

  static bool is_location(Kind kind) {
    return kind != Kind::loop && kind != Kind::repeat && kind != Kind::else_ && kind != Kind::when &&
           kind != Kind::otherwise && kind != Kind::goto_;
  }
};

bool reads_the_same(const Outline& outline, const File& file, const std::string& clean, Comparison& comparison) try {
  Text text;
  Diagnostics unheard;
  return comparison.same(outline, simple_outline({file.path(), clean}, text, unheard)) &&
         comment_texts(file) == comment_texts(*text.files.front());
} catch (const Refused&) {
  return false;
}

}  // namespace

std::optional<std::string> format(const Input& input, bool ascii, Diagnostics& diagnostics) try {
  Text text;
  const Outline outline = simple_outline(input, text, diagnostics);
  const File& file = *text.files.front();
  std::string clean = typeset(outline, file, ascii);
  Comparison comparison;
  if (!reads_the_same(outline, file, clean, comparison)) {
    diagnostics.refuse({}, fmt::format("the clean form of `{}` would not read the same, so it is left as it is; "
                                       "unless the file is near a limit of size, please report this",
                                       printable(input.path)));
  }
  if (comparison.moved && comparison.line_reference) {
    diagnostics.refuse(*comparison.line_reference,
                       fmt::format("this names a statement by its line, and the clean form moves line {} to {}; give "
                                   "the statement a label, and use that here",
                                   comparison.moved->first.line(), comparison.moved->second));
  }
  if (comparison.moved_unlabelled) {
    diagnostics.warning(*comparison.moved_unlabelled,
                        "the clean form moves this to another line; if other files name statements by their lines, "
                        "as in `p@7`, correct them");
  }
  return clean;
} catch (const Refused&) {
  return std::nullopt;
}

}  // namespace invar::syntax
