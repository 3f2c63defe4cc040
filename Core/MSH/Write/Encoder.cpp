#include "Core/MSH/Write/Encoder.h"

#include <fmt/format.h>

namespace meshbridge::msh {

Output::Output(StagedFiles& files, const std::string& path, bool isVersion4, bool binary,
               const Team& team)
    : file_(files, path, team), isVersion4_(isVersion4), binary_(binary) {
  begin("MeshFormat");
  text(fmt::format("{} {} 8\n", isVersion4 ? "4.1" : "2.2", binary ? 1 : 0));
  if (binary)
    values([](Encoder& out) { out.integer(1); });
  end();
}

void Output::begin(const char* section) {
  section_ = section;
  text(fmt::format("${}\n", section));
}

void Output::values(const std::function<void(Encoder&)>& encode) {
  rows(1, [&](Encoder& out, Index, Index) { encode(out); });
}

void Output::rows(Index count, const std::function<void(Encoder&, Index, Index)>& encode) {
  endsInBinary_ = binary_;
  file_.writeRows(count, [&](Index first, Index end, Buffer<char>& bytes) {
    Encoder out(bytes, binary_);
    encode(out, first, end);
  });
}

void Output::rows(Slot slot, Index size,
                  const std::function<void(Encoder&, Index, Index)>& encode) {
  if (!binary_)
    return rows(slot.count, encode);
  binaryRows(slot, size, [&](Index first, Index end, char* target) {
    Buffer<char> bytes;
    bytes.reserve((end - first) * size);
    Encoder out(bytes, true);
    encode(out, first, end);
    std::copy_n(bytes.begin(), (end - first) * size, target);
  });
}

void Output::binaryRows(Slot slot, Index size,
                        const std::function<void(Index, Index, char*)>& fill) {
  endsInBinary_ = true;
  file_.writeTable(slot, size, fill);
}

void Output::end() {
  text(fmt::format("{}$End{}\n", std::exchange(endsInBinary_, false) ? "\n" : "", section_));
}

void Output::list(const char* section, const std::vector<std::string>& lines) {
  if (lines.empty())
    return;
  begin(section);
  text(fmt::format("{}\n{}\n", lines.size(), fmt::join(lines, "\n")));
  end();
}

std::string safeName(const std::string& name) {
  // Gmsh reads the line into 256 bytes, and room is left for an ending that makes it unique.
  std::size_t length = std::min<std::size_t>(name.size(), 240);
  while (length > 0 && length < name.size() && (name[length] & 0xC0) == 0x80)
    --length;
  std::string safe = name.substr(0, length);
  for (char& c : safe)
    c = c == '"' ? '\'' : (static_cast<unsigned char>(c) < ' ' ? ' ' : c);
  return safe;
}

} // namespace meshbridge::msh
