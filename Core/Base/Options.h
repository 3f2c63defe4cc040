#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace meshbridge {

using OptionValue = std::variant<bool, Index, double, std::string, std::vector<std::string>>;

/// A setting of a reader, writer or filter, and the one place that declares it. Its name is that of
/// the ParaView property, and gives the command's flag: WriteAllTimeSteps is
/// --write-all-time-steps.
struct Option {
  /// What a text, or each text of a list, names. A front end offers the fitting choice.
  enum class Subject : std::uint8_t { Anything, File, PointArray, CellArray, FieldArray };

  std::string name;
  OptionValue value;                                 ///< the default, which also fixes the type
  std::string help;                                  ///< sentences, without the last full stop
  std::vector<std::string> choices = {};             ///< for text that must be one of these
  std::optional<std::pair<Index, Index>> range = {}; ///< the least and the most of an integer
  Subject subject = Subject::Anything;
  bool isAdvanced = false; ///< few users need it, so a panel may hide it at first
  std::string flag = {};   ///< the command's flag, where the name does not give it
  /// The flag that must be on for this option to count, if any.
  std::string condition = {};

  Option within(Index least, Index most) && {
    range = {least, most};
    return std::move(*this);
  }
  Option naming(Subject what) && {
    subject = what;
    return std::move(*this);
  }
  Option advanced() && {
    isAdvanced = true;
    return std::move(*this);
  }
  Option onlyWith(std::string other) && {
    condition = std::move(other);
    return std::move(*this);
  }
  Option withFlag(std::string text) && {
    flag = std::move(text);
    return std::move(*this);
  }

  bool operator==(const Option&) const = default;
};

/// The settings of one reader or writer. Asking for one that was not declared is a logic error.
class MESHBRIDGE_EXPORT Options {
public:
  Options() = default;
  Options(std::initializer_list<Option> options) : options_(options) {}

  bool flag(std::string_view name) const { return std::get<bool>(get(name).value); }
  Index integer(std::string_view name) const { return std::get<Index>(get(name).value); }
  double real(std::string_view name) const { return std::get<double>(get(name).value); }
  const std::string& text(std::string_view name) const {
    return std::get<std::string>(get(name).value);
  }
  const std::vector<std::string>& list(std::string_view name) const {
    return std::get<std::vector<std::string>>(get(name).value);
  }

  /// Returns whether the value changed.
  bool set(std::string_view name, OptionValue value);
  void declare(Option option) { options_.push_back(std::move(option)); }
  const Option* find(std::string_view name) const;
  /// Throws an Error about `file` if a value is not one of its choices, or out of its range.
  void check(const std::string& file) const;

  bool operator==(const Options&) const = default;
  auto begin() const { return options_.begin(); }
  auto end() const { return options_.end(); }

private:
  const Option& get(std::string_view name) const;

  std::vector<Option> options_;
};

} // namespace meshbridge
