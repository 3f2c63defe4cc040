#include "Core/JMesh/CSG/Expression.h"

#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <map>

namespace meshbridge::jmesh {
namespace {

class Builder {
public:
  Builder(Document& document, const Layout& layout)
      : document_(document), layout_(layout), isReached_(layout.items.size()) {}

  std::vector<Expression> build() {
    const Index count = sizeOf(layout_.items);
    std::vector<bool> isOperand(count);
    for (const Item& item : layout_.items)
      for (const Operand& operand : item.operands)
        for (const Index member : itemsOf(operand))
          isOperand[member] = true;
    std::vector<Expression> expressions;
    // What no root reaches is part of a cycle, which the second round reports.
    for (const bool wantsRoots : {true, false})
      for (Index index = 0; index < count; ++index)
        if (layout_.items[index].keyword->isOperator() && !isReached_[index] &&
            isOperand[index] != wantsRoots) {
          current_ = {index, {}, {}};
          termOfItems_.clear();
          operatorTerm(index, 0);
          expressions.push_back(std::move(current_));
        }
    return expressions;
  }

private:
  static constexpr Index unfinished = -1;

  [[noreturn]] void fail(const Node& node, const std::string& cause) const {
    document_.fail(node, cause + "; with EvaluateCSG off the operands can be seen");
  }

  /// The items that an operand consists of, without the operands of its own operators.
  std::vector<Index> itemsOf(const Operand& operand) {
    const bool isName = operand.node->is(Node::Kind::String);
    std::vector<Index> items;
    for (const Range& range :
         isName ? layout_.partNamed(document_, *operand.node).items : std::vector{operand.items})
      for (Index index = range.first; index < range.end;) {
        // Each operand is looked at twice.
        if (++work_ > 2 * limits::csgTerms)
          fail(*operand.node,
               fmt::format("CSG has more than the limit of {} operators and operands",
                           limits::csgTerms));
        const Item& item = layout_.items[index];
        if (item.keyword->category != Category::Vertices)
          items.push_back(index);
        index = item.operands.empty() ? index + 1 : item.operands.back().items.end;
      }
    return items;
  }

  Index addTerm(Category operation, std::vector<Index> operands) {
    current_.terms.push_back({operation, std::move(operands)});
    return sizeOf(current_.terms) - 1;
  }

  Index solidTerm(const std::vector<Index>& items) {
    const auto [entry, isNew] = termOfItems_.try_emplace(items);
    if (isNew) {
      entry->second = addTerm(Category::Figure, {sizeOf(current_.solids)});
      current_.solids.push_back(items);
    }
    if (sizeOf(current_.solids) > limits::csgSolids)
      fail(*layout_.items[current_.root].node,
           fmt::format("a CSG tree has more than the limit of {} solids", limits::csgSolids));
    return entry->second;
  }

  /// The union of an operand's shapes, its operators, and its cells on each array of vertices.
  Index operandTerm(const Item& parent, const Operand& operand, int depth) {
    std::vector<Index> terms;
    std::map<Index, std::vector<Index>> meshes;
    for (const Index index : itemsOf(operand)) {
      const Item& item = layout_.items[index];
      if (item.keyword->isOperator())
        terms.push_back(operatorTerm(index, depth + 1));
      else if (item.keyword->isTessellated())
        terms.push_back(solidTerm({index}));
      else
        meshes[item.vertices].push_back(index);
    }
    for (const auto& [vertices, items] : meshes)
      terms.push_back(solidTerm(items));
    if (terms.empty())
      fail(*operand.node, "an operand of " + parent.title() + " holds neither cells nor a shape");
    return terms.size() == 1 ? terms.front() : addTerm(Category::Union, terms);
  }

  Index operatorTerm(Index index, int depth) {
    const Item& item = layout_.items[index];
    const auto [entry, isNew] = termOfItems_.try_emplace({index}, unfinished);
    if (!isNew && entry->second == unfinished)
      fail(*item.node, item.title() + " is, through names, an operand of itself");
    if (!isNew)
      return entry->second;
    if (depth >= limits::nesting)
      fail(*item.node, fmt::format("CSG is nested deeper than the limit of {}", limits::nesting));
    if (item.operands.size() < 2)
      fail(*item.node,
           fmt::format("{} needs 2 operands, but has {}", item.title(), item.operands.size()));
    isReached_[index] = true;
    std::vector<Index> operands;
    for (const Operand& operand : item.operands)
      operands.push_back(operandTerm(item, operand, depth));
    return entry->second = addTerm(item.keyword->category, std::move(operands));
  }

  Document& document_;
  const Layout& layout_;
  std::vector<bool> isReached_;
  Index work_ = 0;
  Expression current_{};
  std::map<std::vector<Index>, Index> termOfItems_;
};

} // namespace

std::uint8_t Expression::evaluate(std::span<const std::uint8_t> inSolids) const {
  Buffer<std::uint8_t> values;
  for (const auto& [operation, operands] : terms) {
    std::uint8_t value =
        operation == Category::Figure ? inSolids[operands[0]] : values[operands[0]];
    for (std::size_t i = 1; i < operands.size(); ++i) {
      const std::uint8_t other = values[operands[i]];
      if (operation == Category::Union)
        value |= other;
      else
        value &= operation == Category::Intersection ? other : ~other;
    }
    values.push_back(value);
  }
  return values.back();
}

std::vector<Expression> findExpressions(Document& document, const Layout& layout) {
  return Builder(document, layout).build();
}

} // namespace meshbridge::jmesh
