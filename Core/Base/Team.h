#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"

#include <functional>
#include <stdexcept>

namespace meshbridge {

/// Thrown on all ranks if they cannot do their work in parts. One of them can, given the whole.
class MESHBRIDGE_EXPORT NeedsWholeMesh : public std::runtime_error {
public:
  NeedsWholeMesh() : std::runtime_error("this needs the whole mesh on one rank") {}
};

/// One rank's stretch of a list to which all contribute, in the order of the ranks.
struct Slot {
  Index before = 0;
  Index count = 0;
  Index total = 0;
};

/// The ranks that share a piece of work, or one that is alone. All must make the same calls, in
/// the same order, on one thread and inside run().
class MESHBRIDGE_EXPORT Team {
public:
  /// How bytes get from rank to rank, which the front end knows.
  class MESHBRIDGE_EXPORT Link {
  public:
    virtual ~Link() = default;

    virtual int rank() const = 0;
    virtual int size() const = 0;
    /// A few bytes, as many from each rank.
    virtual void allGather(const char* own, Index bytes, char* all) = 0;
    virtual void broadcast(int from, char* data, Index bytes) = 0;
    virtual void send(int to, const char* data, Index bytes) = 0;
    virtual void receive(int from, char* data, Index bytes) = 0;
  };

  Team() = default;
  explicit Team(Link& link) : link_(&link), rank_(link.rank()), size_(link.size()) {}

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool isAlone() const { return size_ == 1; }
  bool isRoot() const { return rank_ == 0; }

  /// If the work throws on any rank, it ends on all, and all throw.
  void run(const std::function<void()>& work) const;
  /// Throws NeedsWholeMesh unless this holds or the rank is alone. One rank may call it by itself.
  void require(bool holds) const;
  /// The same unless all ranks have the same value.
  void requireAlike(Index value) const;

  /// The value of each rank.
  Buffer<Index> collect(Index own) const;
  Index sum(Index own) const;
  Index highest(Index own) const;
  bool any(bool holds) const { return highest(holds ? 1 : 0) != 0; }
  /// The slots of as many lists as there are counts.
  std::vector<Slot> slots(std::span<const Index> counts) const;
  Slot slot(Index count) const { return slots({&count, 1}).front(); }

  /// The items of all ranks, in their order.
  template <class T>
  Buffer<T> gather(Buffer<T> own) const {
    const Index size = sizeof(T);
    const Index bytes = own.size() * size;
    Buffer<char> all =
        gatherBytes(Buffer<char>::adopt(reinterpret_cast<char*>(own.release()), bytes));
    const Index count = all.size() / size;
    return Buffer<T>::adopt(reinterpret_cast<T*>(all.release()), count);
  }
  /// The text of rank 0.
  std::string broadcast(const std::string& text) const;
  /// Gives rank r the next sent[r] items of `out`, and puts received[r] from it next in `in`.
  void exchange(const char* out, std::span<const Index> sent, char* in,
                std::span<const Index> received, Index itemSize) const;

  /// Adds to `target` what each rank has lost of its own cells or points.
  void addLosses(const Losses& own, Losses& target) const;
  /// Makes one list of losses that are counted for the whole mesh on each rank that has them.
  void uniteLosses(Losses& losses) const;

private:
  enum class Outcome : std::uint8_t { Fine, NeedsWhole, Stopped, Failed };
  struct Ended;

  Buffer<Index> meet(Index value, Outcome outcome, const std::string& message) const;
  Buffer<char> gatherBytes(Buffer<char> own) const;
  std::vector<Losses::Entry> gatherEntries(const Losses& own) const;

  Link* link_ = nullptr;
  int rank_ = 0;
  int size_ = 1;
};

} // namespace meshbridge
