#pragma once

#include "Core/MSH/Document.h"

#include <map>
#include <optional>

namespace meshbridge::msh {

/// The text after blanks and comments of both kinds, // and /* */.
std::string_view afterComments(std::string_view text);

/// A place in a text of Gmsh's scripting language, which reads its words and its arithmetic.
class Script {
public:
  explicit Script(const Document& file) : file_(file), rest_(file.text()) {}

  /// What is left, from the next word or sign on.
  std::string_view rest();
  void skip(std::size_t bytes) { rest_.remove_prefix(std::min(bytes, rest_.size())); }
  bool take(std::string_view sign);
  void expect(std::string_view sign);
  /// Empty if none comes next.
  std::string_view identifier();
  std::string quotedText();
  double expression() { return sum(0); }
  /// Nothing if it is not one that can be worked out, such as the value of an option.
  std::optional<double> tryExpression();
  /// Appends the values of a list like {1, 2 + 3}, and returns their number.
  Index list(std::string_view open, std::string_view close, Buffer<double>& values);
  /// Moves past the next `sign` that is not in quotes or in a comment.
  void skipPast(char sign);

  /// With no value, the variable is forgotten.
  void assign(std::string_view name, std::optional<double> value);

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void failExpected(const std::string& what);

private:
  double sum(int depth);
  double product(int depth);
  double power(int depth);
  double operand(int depth);
  double call(std::string_view name, int depth);
  double variable(std::string_view name);

  const Document& file_;
  std::string_view rest_;
  std::map<std::string, double, std::less<>> variables_{{"Pi", 3.141592653589793}};
};

} // namespace meshbridge::msh
