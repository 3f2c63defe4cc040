// Every exchange starts with a meeting, at which a rank that has failed tells the others so.
#include "Core/Base/Team.h"

#include "Core/Base/Error.h"

#include <array>
#include <numeric>

namespace meshbridge {
namespace {

/// Takes the text up to the next NUL.
std::string nextText(std::string_view& texts) {
  const std::string_view text = texts.substr(0, texts.find('\0'));
  texts.remove_prefix(std::min(text.size() + 1, texts.size()));
  return std::string(text);
}

} // namespace

/// What all ranks have learnt at a meeting. Only run() catches it.
struct Team::Ended {
  Outcome outcome;
  std::string message; ///< the file, the place and the cause

  [[noreturn]] void raise() const {
    if (outcome == Outcome::NeedsWhole)
      throw NeedsWholeMesh();
    if (outcome == Outcome::Stopped)
      throw Aborted();
    std::string_view parts = message;
    const std::string file = nextText(parts);
    const std::string place = nextText(parts);
    throw Error(file, place, std::string(parts));
  }
};

void Team::run(const std::function<void()>& work) const {
  if (isAlone())
    return work();
  Ended own{Outcome::Fine};
  try {
    work();
  } catch (const Ended& ended) {
    ended.raise();
  } catch (const NeedsWholeMesh&) {
    own = {Outcome::NeedsWhole};
  } catch (const Aborted&) {
    own = {Outcome::Stopped};
  } catch (const Error& error) {
    own = {Outcome::Failed, error.file() + '\0' + error.place() + '\0' + error.cause()};
  } catch (...) {
    own = {Outcome::Failed, std::string(2, '\0') + describeCurrentException("")};
  }
  if (!isRoot())
    own.message += " (on rank " + std::to_string(rank_) + ")";
  try {
    meet(0, own.outcome, own.message);
  } catch (const Ended& ended) {
    ended.raise();
  }
}

Buffer<Index> Team::meet(Index value, Outcome outcome, const std::string& message) const {
  using Word = std::array<Index, 2>;
  const Word own{static_cast<Index>(outcome), outcome == Outcome::Fine ? value : sizeOf(message)};
  Buffer<Word> all(size_);
  link_->allGather(reinterpret_cast<const char*>(&own), sizeof(own),
                   reinterpret_cast<char*>(all.data()));
  const Word* worst = std::max_element(all.begin(), all.end(),
                                       [](const Word& a, const Word& b) { return a[0] < b[0]; });
  if (Ended ended{static_cast<Outcome>((*worst)[0]), message}; ended.outcome != Outcome::Fine) {
    ended.message.resize((*worst)[1]);
    link_->broadcast(static_cast<int>(worst - all.begin()), ended.message.data(), (*worst)[1]);
    throw ended;
  }
  Buffer<Index> values;
  for (const Word& word : all)
    values.push_back(word[1]);
  return values;
}

void Team::require(bool holds) const {
  if (!holds && !isAlone())
    throw NeedsWholeMesh();
}

void Team::requireAlike(Index value) const {
  require(collect(value) == Buffer<Index>(size_, value));
}

Buffer<Index> Team::collect(Index own) const {
  return isAlone() ? Buffer<Index>{own} : meet(own, Outcome::Fine, "");
}

Index Team::sum(Index own) const {
  const Buffer<Index> all = collect(own);
  return std::accumulate(all.begin(), all.end(), Index{0});
}

Index Team::highest(Index own) const {
  return std::ranges::max(collect(own));
}

std::vector<Slot> Team::slots(std::span<const Index> counts) const {
  requireAlike(sizeOf(counts));
  const Buffer<Index> all = gather(Buffer<Index>(counts));
  std::vector<Slot> result(counts.size());
  for (Index i = 0; i < all.size(); ++i) {
    Slot& slot = result[i % sizeOf(counts)];
    if (i / sizeOf(counts) == rank_)
      slot = {slot.total, all[i], slot.total};
    slot.total += all[i];
  }
  return result;
}

Buffer<char> Team::gatherBytes(Buffer<char> own) const {
  if (isAlone())
    return own;
  const Buffer<Index> sizes = collect(own.size());
  Buffer<char> all(std::accumulate(sizes.begin(), sizes.end(), Index{0}));
  collect(0); // that may have failed
  char* at = all.data();
  for (int rank = 0; rank < size_; at += sizes[rank++]) {
    if (rank == rank_)
      std::copy(own.begin(), own.end(), at);
    link_->broadcast(rank, at, sizes[rank]);
  }
  return all;
}

std::string Team::broadcast(const std::string& text) const {
  const Buffer<char> all = gather(isRoot() ? Buffer<char>(std::span(text)) : Buffer<char>());
  return {all.begin(), all.end()};
}

void Team::exchange(const char* out, std::span<const Index> sent, char* in,
                    std::span<const Index> received, Index itemSize) const {
  collect(0);
  // In each round the ranks form pairs, of which the lower sends first.
  for (int round = 0; round < size_; ++round) {
    const int other = (round + size_ - rank_) % size_;
    const char* from = out + itemSize * std::accumulate(&sent[0], &sent[other], Index{0});
    char* to = in + itemSize * std::accumulate(&received[0], &received[other], Index{0});
    if (other == rank_)
      std::copy_n(from, itemSize * sent[other], to);
    if (other > rank_)
      link_->send(other, from, itemSize * sent[other]);
    if (other != rank_)
      link_->receive(other, to, itemSize * received[other]);
    if (other < rank_)
      link_->send(other, from, itemSize * sent[other]);
  }
}

std::vector<Losses::Entry> Team::gatherEntries(const Losses& own) const {
  std::string texts;
  for (const Losses::Entry& loss : own.entries()) {
    texts += loss.what + '\0' + std::to_string(loss.count) + '\0';
    texts += std::to_string(loss.names.size()) + '\0';
    for (const std::string& name : loss.names)
      texts += name.substr(0, name.find('\0')) + '\0';
  }
  const Buffer<char> all = gather(Buffer<char>(std::span<const char>(texts)));
  std::vector<Losses::Entry> entries;
  for (std::string_view rest(all.begin(), all.end()); !rest.empty();) {
    Losses::Entry& loss = entries.emplace_back(Losses::Entry{nextText(rest)});
    loss.count = std::stoll(nextText(rest));
    loss.names.resize(std::stoul(nextText(rest)));
    std::generate(loss.names.begin(), loss.names.end(), [&] { return nextText(rest); });
  }
  return entries;
}

void Team::addLosses(const Losses& own, Losses& target) const {
  for (const Losses::Entry& loss : isAlone() ? own.entries() : gatherEntries(own))
    target.add(loss);
}

void Team::uniteLosses(Losses& losses) const {
  if (isAlone())
    return;
  for (const Losses::Entry& loss : gatherEntries(std::exchange(losses, {}))) {
    if (loss.count == sizeOf(loss.names)) {
      losses.add(loss);
    } else {
      Losses one;
      one.add(loss);
      losses.mergeStep(one);
    }
  }
}

} // namespace meshbridge
