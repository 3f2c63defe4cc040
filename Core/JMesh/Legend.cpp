#include "Core/JMesh/Legend.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Elements.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <set>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

std::string_view typeName(ScalarType type) {
  return type == ScalarType::Text ? "string" : elementOf(type).name;
}

class LegendReader {
public:
  explicit LegendReader(Document& document) : document_(document) {}

  Legend read(const Node& node) {
    if (!Legend::extension.isReadable(integer(node, "LegendVersion", 1), document_.path(),
                                      document_.context()))
      return {};
    legend_.isPresent = true;
    legend_.hasSinglePoints = text(node, "PointType") == "single";
    legend_.hasVertexCells = integer(node, "VertexCells", 0) != 0;
    if (const Node* time = node.find("Time");
        time != nullptr && time->isNumber() && std::isfinite(time->real))
      legend_.time = time->real;
    if (node.find("Untagged") != nullptr)
      legend_.untagged = integer(node, "Untagged", 0);
    forEach(node, "Groups", [&](const Node& item) { addGroup(item); });
    if (const Node* overlaps = node.find("Overlaps"))
      addOverlaps(*overlaps);
    forEach(node, "PointArrays",
            [&](const Node& item) { legend_.pointArrays.push_back(entry(item)); });
    forEach(node, "CellArrays",
            [&](const Node& item) { legend_.cellArrays.push_back(entry(item)); });
    forEach(node, "Fields", [&](const Node& item) { addField(item); });
    return std::move(legend_);
  }

private:
  [[noreturn]] void fail(const Node& node, const std::string& cause) const {
    document_.fail(node, fmt::format("in _DataInfo_.{}, {}", Legend::key, cause));
  }

  template <class Visitor>
  void forEach(const Node& node, const char* key, const Visitor& visitor) {
    if (const Node* list = node.find(key))
      for (const Node& item : list->items) {
        document_.spend(item.at, 256 * (1 + sizeOf(item.value().items)));
        visitor(item.value());
      }
  }

  std::string text(const Node& node, const char* key, std::string_view fallback = "") {
    const Node* member = node.find(key);
    const std::string_view value = member != nullptr ? member->text : fallback;
    document_.spend(node.at, 2 * sizeOf(value));
    return std::string(value);
  }

  Index integer(const Node& node, const char* key, Index fallback) const {
    const Node* member = node.find(key);
    if (member != nullptr && !member->is(Kind::Integer) && !member->is(Kind::Boolean))
      fail(*member, fmt::format("{} must be an integer", key));
    return member != nullptr ? member->integer : fallback;
  }

  void addGroup(const Node& node) {
    Group group{"",
                text(node, "Name"),
                text(node, "Kind", "Tag"),
                std::max<Index>(integer(node, "Number", -1), -1),
                static_cast<int>(std::clamp<Index>(integer(node, "Dimension", -1), -1, 3)),
                integer(node, "Points", 0) != 0};
    group.name =
        !group.label.empty() ? group.label : fmt::format("{} {}", group.kind, group.number);
    legend_.groups.push_back(std::move(group));
    legend_.tags.push_back(integer(node, "Tag", -1));
  }

  void addOverlaps(const Node& node) {
    NdArray rows = decodeAny(document_, node);
    if (rows.form == NdArray::Form::Regular && rows.shape.size() == 2 && rows.shape[1] > 0)
      for (Index row = 1; row <= rows.shape[0]; ++row)
        rows.rowEnds.push_back(row * rows.shape[1]);
    if (!rows.values.isInteger() || (rows.rowEnds.empty() && rows.values.size() > 0))
      fail(node, "Overlaps must be rows of integers");
    document_.spend(node.at, 32 * rows.values.size());
    Index i = 0;
    for (const Index end : rows.rowEnds) {
      std::vector<GroupIndex>& overlap = legend_.overlaps.emplace_back();
      std::set<Index> seen;
      for (; i < end; ++i) {
        const Index place = rows.values.integer(i);
        if (place < 1 || place > sizeOf(legend_.groups) || !seen.insert(place).second)
          fail(node, fmt::format("Overlaps has {}, which is repeated or not among the {} Groups",
                                 place, legend_.groups.size()));
        overlap.push_back(static_cast<GroupIndex>(place - 1));
        if (legend_.groups[overlap.back()].holdsPoints !=
            legend_.groups[overlap.front()].holdsPoints)
          fail(node, "Overlaps mixes groups of points and of cells");
      }
      if (overlap.empty())
        fail(node, "Overlaps has an empty row");
    }
  }

  Legend::Entry entry(const Node& node) {
    const std::string type = text(node, "Type");
    const Element* element = elementNamed(type);
    if (element == nullptr && type != "string")
      fail(node, "the Type " + excerpt(type) + " is not known");
    const Index components = integer(node, "Components", 1);
    if (components < 1 || components > limits::components)
      fail(node, fmt::format("Components must be from 1 to {}", limits::components));
    const std::string name = text(node, "Name");
    return {text(node, "Key", name), name.empty() ? "Unnamed" : name,
            element != nullptr ? element->type : ScalarType::Text, static_cast<int>(components)};
  }

  void addField(const Node& node) {
    const Legend::Entry form = entry(node);
    const Node* data = node.find("Data");
    if (data == nullptr || legend_.fields.size() >= limits::distinctArrays)
      fail(node, data == nullptr ? "a field has no Data" : "there are too many Fields");
    const bool isText = form.type == ScalarType::Text;
    Array values =
        (isText ? decodeAny(document_, *data, true) : decodeNumbers(document_, *data, "Data"))
            .values;
    if (values.isText() != isText || values.size() % form.components != 0)
      fail(node, "the Data of " + excerpt(form.name) + " do not fit its Type and Components");
    legend_.fields.add(
        {form.name, form.components, Legend::restoreType(std::move(values), form.type)});
  }

  Document& document_;
  Legend legend_;
};

void writeGroup(Emitter& out, const Group& group, Index tag) {
  out.key("Tag").integer(tag);
  if (!group.label.empty())
    out.key("Name").text(group.label);
  if (group.kind != "Tag")
    out.key("Kind").text(group.kind);
  if (group.number >= 0)
    out.key("Number").integer(group.number);
  if (group.dimension >= 0)
    out.key("Dimension").integer(group.dimension);
  if (group.holdsPoints)
    out.key("Points").flag(true);
}

void writeEntry(Emitter& out, const Legend::Entry& entry) {
  out.key("Name").text(entry.name);
  if (entry.key != entry.name)
    out.key("Key").text(entry.key);
  out.key("Type").text(typeName(entry.type));
  out.key("Components").integer(entry.components);
}

/// A list of objects, unless it would be empty.
template <class Items, class Write>
void writeList(Emitter& out, const char* key, const Items& items, const Write& write) {
  if (items.empty())
    return;
  out.key(key).open('[');
  for (const auto& item : items) {
    out.open('{');
    write(item);
    out.close();
  }
  out.close();
}

} // namespace

Array Legend::restoreType(Array values, ScalarType type) {
  if (values.type() == type)
    return values;
  Array result = values.converted(type);
  const bool isLossless = !result.isInteger() || result.converted(values.type()) == values;
  return isLossless ? std::move(result) : std::move(values);
}

Legend readLegend(Document& document) {
  const Node* info = document.roots().front().value().find("_DataInfo_");
  const Node* node = info != nullptr ? info->find(Legend::key) : nullptr;
  if (node == nullptr || !node->is(Kind::Object) || document.roots().size() > 1)
    return {};
  return LegendReader(document).read(*node);
}

void writeLegend(Emitter& out, const Legend& legend, const Storage& storage) {
  out.key(Legend::key).open('{');
  out.key("LegendVersion").integer(Legend::extension.version);
  out.key("Version").text(MESHBRIDGE_VERSION);
  if (legend.hasSinglePoints)
    out.key("PointType").text("single");
  if (legend.hasVertexCells)
    out.key("VertexCells").flag(true);
  if (legend.time)
    out.key("Time").real(*legend.time);
  if (legend.untagged)
    out.key("Untagged").integer(*legend.untagged);
  writeList(out, "Groups", legend.groups, [&](const Group& group) {
    writeGroup(out, group, legend.tags[&group - legend.groups.data()]);
  });
  if (!legend.overlaps.empty()) {
    Buffer<GroupIndex> places;
    Buffer<Index> ends;
    for (const std::vector<GroupIndex>& overlap : legend.overlaps) {
      for (const GroupIndex group : overlap)
        places.push_back(group + 1);
      ends.push_back(places.size());
    }
    out.key("Overlaps").rows(std::move(places), ends);
  }
  const auto write = [&](const Legend::Entry& entry) { writeEntry(out, entry); };
  writeList(out, "PointArrays", legend.pointArrays, write);
  writeList(out, "CellArrays", legend.cellArrays, write);
  writeList(out, "Fields", legend.fields, [&](const Field& field) {
    writeEntry(out, {field.name, field.name, field.values.type(), field.components});
    writeArray(out.key("Data"), field.values, {field.values.size()}, storage);
  });
  out.close();
}

} // namespace meshbridge::jmesh
