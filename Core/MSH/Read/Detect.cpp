#include "Core/MSH/Read/Detect.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Lists/Script.h"

#include <algorithm>

namespace meshbridge::msh {
namespace {

/// FreeFem starts with a line of three counts.
bool startsWithCounts(std::string_view line) {
  int counts = 0;
  for (line = trim(line); !line.empty(); ++counts) {
    const auto length =
        static_cast<std::size_t>(std::find_if(line.begin(), line.end(), isSpace) - line.begin());
    if (!toInteger(line.substr(0, length)))
      return false;
    line = trim(line.substr(length));
  }
  return counts == 3;
}

const char* likelyFormat(std::string_view head) {
  if (head.starts_with('('))
    return "an ANSYS Fluent mesh";
  if (startsWithCounts(head.substr(0, head.find_first_of("\r\n"))))
    return "a FreeFem mesh";
  if (const std::string lower = lowerCase(head);
      lower.find("mesh") != std::string::npos && lower.find("elemtype") != std::string::npos)
    return "a GiD mesh";
  return head.find("yfqLhseM") != std::string_view::npos ? "a Photoshop Liquify mesh" : nullptr;
}

bool startsWithSection(std::string_view head, std::string_view name) {
  return head.starts_with(name) &&
         (head.size() == name.size() || isSpace(head[name.size()]) || head[name.size()] == '#');
}

/// Whether a statement starts with View and a name.
bool definesView(std::string_view head) {
  for (head = afterComments(head); !head.empty(); head = afterComments(head)) {
    if (head.starts_with("View") && afterComments(head.substr(4)).find_first_of("\"'") == 0)
      return true;
    head.remove_prefix(std::min(head.find_first_of(";\r\n"), head.size() - 1) + 1);
  }
  return false;
}

} // namespace

Dialect dialectOf(std::string_view text) {
  std::string_view head = trim(text.substr(0, 1 << 16));
  while (head.starts_with('#'))
    head = trim(head.substr(std::min(head.find_first_of("\r\n"), head.size())));
  for (const std::string_view name :
       {"$MeshFormat", "$NOD", "$NOE", "$Comments", "$InterpolationScheme", "$NodeData",
        "$ElementData", "$ElementNodeData"})
    if (startsWithSection(head, name))
      return Dialect::Mesh;
  if (startsWithSection(afterComments(head), "$PostFormat"))
    return Dialect::PostFormat;
  if (head.find("\n$MeshFormat") != std::string_view::npos)
    return Dialect::Mesh;
  return definesView(head) ? Dialect::Parsed : Dialect::Foreign;
}

std::string describeForeignFile(std::string_view text) {
  const std::string_view head = trim(text.substr(0, 4096));
  if (head.empty() && text.size() <= 4096)
    return "the file is empty";
  if (const char* format = likelyFormat(head))
    return std::string("this looks like ") + format + ", not a Gmsh MSH file";
  return "this is not a Gmsh MSH file: expected $MeshFormat, found " + excerpt(head);
}

} // namespace meshbridge::msh
