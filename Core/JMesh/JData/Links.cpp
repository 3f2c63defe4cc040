#include "Core/JMesh/JData/Links.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <unordered_map>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;
constexpr std::size_t none = std::string_view::npos;

/// The value of _DataAnchor_ in `a=1, _DataAnchor_=name`.
std::string_view inlineAnchor(std::string_view metadata) {
  const std::size_t start = metadata.find('=', metadata.find("_DataAnchor_"));
  return start == none ? ""
                       : trim(metadata.substr(start + 1, metadata.find(',', start) - start - 1));
}

/// Takes `.name`, `['name']` or `[3]` off the front of a JSONPath.
std::string takeStep(std::string_view& path) {
  const bool isQuoted = path.starts_with("['") || path.starts_with("[\"");
  const bool isBracket = path.front() == '[';
  const std::string_view stops = isQuoted ? path.substr(1, 1) : (isBracket ? "]" : ".[");
  std::string step;
  std::size_t i = isQuoted ? 2 : 1;
  for (; i < path.size() && stops.find(path[i]) == none; ++i)
    step += path[i] == '\\' && i + 1 < path.size() ? path[++i] : path[i];
  path.remove_prefix(std::min(path.size(), i + (isQuoted ? 1 : 0) + (isBracket ? 1 : 0)));
  return step;
}

class Resolver {
public:
  Resolver(Document& document, std::vector<Node>& roots) : document_(document) {
    for (Node& root : roots)
      survey(root, root);
  }

  void resolveAll() {
    for (Node* link : links_)
      resolve(*link, 0);
  }

private:
  void survey(Node& node, Node& root) {
    if (node.find("_DataLink_") != nullptr) {
      links_.push_back(&node);
      pending_[&node] = &root;
    }
    if (node.key.find("_DataAnchor_") != none)
      anchors_.emplace(inlineAnchor(splitKey(node.key).metadata), &node);
    const bool hasListInfo = node.is(Kind::List) && !node.items.empty();
    if (const Node* info =
            (hasListInfo && node.items[0].isListInfo() ? node.items[0] : node).find("_DataInfo_"))
      if (const Node* anchor = info->find("_DataAnchor_"))
        anchors_.emplace(anchor->text, &node);
    for (Node& item : node.items)
      survey(item, root);
  }

  /// What a node stands for.
  Node* resolve(Node& node, int depth) {
    const auto pending = pending_.find(&node);
    if (pending == pending_.end())
      return node.target != nullptr ? const_cast<Node*>(node.target) : &node;
    if (depth >= limits::linkDepth)
      document_.fail(node, fmt::format("links form a cycle, or a chain longer than the limit of {}",
                                       limits::linkDepth));
    const Node* address = node.find("_DataLink_");
    if (const Node* uri = address->find("URI"))
      address = uri;
    const bool isText = address->is(Kind::String);
    const bool isInside = !isText || address->text.starts_with('#') ||
                          address->text.starts_with('$') || address->text.starts_with(":$");
    if (isInside)
      node.target = isText ? byText(address->text, *pending->second, depth)
                           : byIndices(*address, *pending->second, depth);
    pending_.erase(&node);
    if (node.target == nullptr) {
      node.kind = Kind::BrokenLink;
      node.text = document_.keep(fmt::format(
          "the link {} {}", isText ? "to " + excerpt(address->text) : "by an index vector",
          isInside ? "leads nowhere" : "leaves the file, and is not followed"));
      document_.omit(std::string(node.text));
    }
    return resolve(node, depth);
  }

  Node* member(Node& parent, std::string_view name, int depth) {
    const auto [entry, isNew] = members_.try_emplace(&parent);
    if (isNew)
      for (Node& item : parent.items) {
        entry->second.emplace(item.key, &item);
        entry->second.emplace(trim(item.key.substr(0, item.key.find("::"))), &item);
      }
    const auto found = entry->second.find(name);
    return found == entry->second.end() ? nullptr : resolve(*found->second, depth + 1);
  }

  Node* element(Node& parent, Index index, int depth) {
    return index < 0 || index >= sizeOf(parent.items) ? nullptr
                                                      : resolve(parent.items[index], depth + 1);
  }

  Node* byText(std::string_view address, Node& root, int depth) {
    if (address.starts_with('#')) {
      const auto found = anchors_.find(address.substr(1));
      return found == anchors_.end() ? nullptr : resolve(*found->second, depth + 1);
    }
    Node* node = &root;
    for (address.remove_prefix(address.find('$') + 1); node != nullptr && !address.empty();) {
      const std::string step = takeStep(address);
      node = node->is(Kind::List) ? element(*node, toInteger(step).value_or(-1), depth)
                                  : member(*node, step, depth);
    }
    return node == &root ? resolve(root, depth + 1) : node;
  }

  /// An index vector names a child on each level, by its key or its place from 1; 0 ends it.
  Node* byIndices(const Node& address, Node& root, int depth) {
    Node* node = &root;
    if (address.bulk) {
      const Array places = address.bulk->decode(document_).values;
      for (Index i = 0; node != nullptr && i < places.size() && places.integer(i) > 0; ++i)
        node = element(*node, places.integer(i) - 1, depth);
    }
    for (const Node& step : address.items)
      if (node != nullptr && (step.is(Kind::String) || step.integer > 0))
        node = step.is(Kind::String) ? member(*node, step.text, depth)
                                     : element(*node, step.integer - 1, depth);
    return node == &root ? nullptr : node;
  }

  Document& document_;
  std::vector<Node*> links_;
  std::unordered_map<const Node*, Node*> pending_; ///< unresolved links, with their roots
  std::unordered_map<std::string_view, Node*> anchors_;
  std::unordered_map<const Node*, std::unordered_map<std::string_view, Node*>> members_;
};

} // namespace

void resolveLinks(Document& document, std::vector<Node>& roots) {
  Resolver(document, roots).resolveAll();
}

} // namespace meshbridge::jmesh
