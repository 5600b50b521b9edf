// The lines of a proof by induction. Each kind of line says what it is, so their indentation carries no meaning.
#include "syntax/lines.hpp"

namespace invar::syntax {
namespace {

std::vector<Node> names_in(const Node& node) {
  std::vector<Node> names;
  for (const Node& child : node.children) {
    if (child.kind == Kind::name) names.push_back(child);
  }
  return names;
}

class ScriptReader {
 public:
  explicit ScriptReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void add(const Node& line) {
    if (line.kind == Kind::section) return open_section(line);
    if (sections_.empty()) sections_.emplace_back();
    Section& section = sections_.back();
    if (line.kind == Kind::symmetry) {
      section.by_symmetry = line.span;
    } else if (line.kind == Kind::case_) {
      section.cases.push_back({.selector = line[0], .open = true});
      concluded_ = false;
      if (line.children.size() > 1 && line[1].kind != Kind::keyword) add(line[1]);
    } else if (section.cases.empty() || concluded_) {
      diagnostics_.error(line.span, "this needs a case above it that has no reason yet, such as `p4 to p6:`");
    } else {
      argue(section.cases.back(), line);
    }
  }

  std::vector<Section> finish() { return std::move(sections_); }

 private:
  void open_section(const Node& line) {
    sections_.push_back({.claims = names_in(line)});
    if (const Node* symmetry = line.find(Kind::symmetry)) add(*symmetry);
    if (const Node* reason = line.find(Kind::reason)) {
      const Node others{Kind::selector, "", reason->span, {{Kind::name, "others", reason->span}}};
      add({Kind::case_, "", reason->span, {others, *reason}});
    }
  }

  void argue(Case& current, const Node& line) {
    current.open = false;
    if (line.kind == Kind::have) {
      current.haves.push_back({line[0], line.children.size() > 1 ? names_in(line[1]) : std::vector<Node>{}});
      return;
    }
    current.citations = names_in(line);
    current.impossible = line[0].kind == Kind::keyword && line[0].text == "impossible";
    concluded_ = true;
  }

  Diagnostics& diagnostics_;
  std::vector<Section> sections_;
  bool concluded_ = false;
};

}  // namespace

std::vector<Section> read_script(Lines& lines, const Node& heading) {
  ScriptReader reader(lines.diagnostics());
  while (!lines.done() && !starts_item(lines.peek())) {
    const bool is_have = lines.peek().tokens.front().is_word("have");
    const auto line = parse_line(is_have ? lines.take_with_deeper() : lines.take(), Rule::script, lines.diagnostics());
    if (line && line->kind == Kind::qed) return reader.finish();
    if (line) reader.add(*line);
  }
  lines.diagnostics().error(heading.span, "this proof has no `qed` at its end");
  return reader.finish();
}

}  // namespace invar::syntax
