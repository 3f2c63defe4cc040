#include "Core/Base/Losses.h"

#include "Core/Base/Text.h"

namespace meshbridge {

Losses::Entry& Losses::entry(const std::string& what) {
  for (Entry& entry : entries_)
    if (entry.what == what)
      return entry;
  return entries_.emplace_back(Entry{what, 0, {}});
}

void Losses::add(const std::string& what, Index count) {
  if (count > 0)
    entry(what).count += count;
}

void Losses::addNamed(const std::string& what, const std::string& name) {
  constexpr std::size_t listed = 8;
  Entry& loss = entry(what);
  if (std::find(loss.names.begin(), loss.names.end(), name) != loss.names.end())
    return;
  ++loss.count;
  if (loss.names.size() < listed)
    loss.names.push_back(name);
}

void Losses::add(const Entry& loss) {
  for (const std::string& name : loss.names)
    addNamed(loss.what, name);
  add(loss.what, loss.count - sizeOf(loss.names));
}

void Losses::mergeStep(const Losses& step) {
  for (const Entry& loss : step.entries_)
    if (Entry& known = entry(loss.what); loss.count > known.count)
      known = loss;
}

std::string Losses::summary() const {
  std::string text;
  for (const Entry& loss : entries_) {
    text += (text.empty() ? "" : "; ") + loss.what + ": " + std::to_string(loss.count);
    for (std::size_t i = 0; i < loss.names.size(); ++i)
      text += (i == 0 ? " (" : ", ") + excerpt(loss.names[i]);
    if (!loss.names.empty())
      text += loss.count > sizeOf(loss.names) ? ", ...)" : ")";
  }
  return text;
}

} // namespace meshbridge
