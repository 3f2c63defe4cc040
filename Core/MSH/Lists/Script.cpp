#include "Core/MSH/Lists/Script.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <cmath>

namespace meshbridge::msh {
namespace {

constexpr int deepestExpression = 200;

bool isDigit(char c) {
  return c >= '0' && c <= '9';
}

bool isLetter(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

const std::map<std::string_view, double (*)(double)> functions{
    {"Abs", std::fabs},  {"Acos", std::acos},   {"Asin", std::asin}, {"Atan", std::atan},
    {"Ceil", std::ceil}, {"Cos", std::cos},     {"Cosh", std::cosh}, {"Exp", std::exp},
    {"Fabs", std::fabs}, {"Floor", std::floor}, {"Log", std::log},   {"Log10", std::log10},
    {"Sin", std::sin},   {"Sinh", std::sinh},   {"Sqrt", std::sqrt}, {"Tan", std::tan},
    {"Tanh", std::tanh}};

const std::map<std::string_view, double (*)(double, double)> functionsOfTwo{
    {"Atan2", std::atan2}, {"Fmod", std::fmod}, {"Hypot", std::hypot},
    {"Max", std::fmax},    {"Min", std::fmin},  {"Modulo", std::fmod}};

} // namespace

std::string_view afterComments(std::string_view text) {
  for (;;) {
    while (!text.empty() && isSpace(text.front()))
      text.remove_prefix(1);
    if (text.size() < 2 || text[0] != '/' || (text[1] != '/' && text[1] != '*'))
      return text;
    const std::size_t end = text[1] == '/' ? text.find_first_of("\r\n") : text.find("*/", 2);
    text.remove_prefix(end == std::string_view::npos ? text.size()
                                                     : end + (text[1] == '/' ? 1 : 2));
  }
}

std::string_view Script::rest() {
  return rest_ = afterComments(rest_);
}

bool Script::take(std::string_view sign) {
  if (!rest().starts_with(sign))
    return false;
  skip(sign.size());
  return true;
}

void Script::expect(std::string_view sign) {
  if (!take(sign))
    failExpected(excerpt(sign));
}

std::string_view Script::identifier() {
  const std::string_view text = rest();
  std::size_t length = 0;
  while (length < text.size() && (isLetter(text[length]) || (length > 0 && isDigit(text[length]))))
    ++length;
  skip(length);
  return text.substr(0, length);
}

std::string Script::quotedText() {
  const char quote = rest().starts_with('\'') ? '\'' : '"';
  expect({&quote, 1});
  const std::size_t end = rest_.find(quote);
  if (end == std::string_view::npos)
    fail("the file ends within a text in quotes");
  std::string text = toUtf8(rest_.substr(0, end));
  skip(end + 1);
  return text;
}

std::optional<double> Script::tryExpression() {
  try {
    return expression();
  } catch (const Error&) {
    return std::nullopt;
  }
}

Index Script::list(std::string_view open, std::string_view close, Buffer<double>& values) {
  const Index before = values.size();
  expect(open);
  do {
    // Nearly all are plain numbers.
    double value = 0;
    const char* end = rest_.data() + rest_.size();
    const char* next = parseReal(rest().data(), end, value);
    if (next != nullptr && next != end && (*next == ',' || *next == close.front()))
      skip(next - rest_.data());
    else
      value = expression();
    values.push_back(value);
  } while (take(","));
  expect(close);
  return values.size() - before;
}

void Script::skipPast(char sign) {
  while (!rest().empty() && !take({&sign, 1})) {
    if (rest_.front() == '"')
      skip(std::min(rest_.find('"', 1), rest_.size()));
    skip(1);
  }
}

void Script::assign(std::string_view name, std::optional<double> value) {
  if (value)
    variables_[std::string(name)] = *value;
  else
    variables_.erase(std::string(name));
}

void Script::fail(const std::string& cause) const {
  file_.failAt(rest_.data(), false, cause);
}

void Script::failExpected(const std::string& what) {
  const std::string_view found = rest().substr(0, std::min<std::size_t>(rest_.size(), 16));
  fail("expected " + what +
       (found.empty() ? ", but the file ends"
                      : ", found " + excerpt(found.substr(0, found.find_first_of("\r\n")))));
}

double Script::sum(int depth) {
  for (double value = product(depth);;) {
    if (take("+"))
      value += product(depth);
    else if (take("-"))
      value -= product(depth);
    else
      return value;
  }
}

double Script::product(int depth) {
  for (double value = power(depth);;) {
    if (take("*"))
      value *= power(depth);
    else if (take("/"))
      value /= power(depth);
    else if (take("%"))
      value = std::fmod(std::trunc(value), std::trunc(power(depth)));
    else
      return value;
  }
}

double Script::power(int depth) {
  if (depth > deepestExpression)
    fail("the expression is nested too deeply");
  if (take("-"))
    return -power(depth + 1);
  if (take("+"))
    return power(depth + 1);
  const double base = operand(depth);
  return take("^") ? std::pow(base, power(depth + 1)) : base;
}

double Script::operand(int depth) {
  double value = 0;
  if (take("(")) {
    value = sum(depth + 1);
    expect(")");
    return value;
  }
  if (const std::string_view name = identifier(); !name.empty())
    return take("(") ? call(name, depth + 1) : variable(name);
  const char* next = parseReal(rest_.data(), rest_.data() + rest_.size(), value);
  if (next == nullptr)
    failExpected("a number");
  skip(next - rest_.data());
  return value;
}

double Script::call(std::string_view name, int depth) {
  const auto ofOne = functions.find(name);
  const auto ofTwo = functionsOfTwo.find(name);
  if (ofOne == functions.end() && ofTwo == functionsOfTwo.end())
    fail("the function " + excerpt(name) + " is not supported");
  double value = sum(depth);
  if (ofOne != functions.end()) {
    value = ofOne->second(value);
  } else {
    expect(",");
    value = ofTwo->second(value, sum(depth));
  }
  expect(")");
  return value;
}

double Script::variable(std::string_view name) {
  const auto found = variables_.find(name);
  if (found == variables_.end()) {
    // Solvers print nan and inf.
    if (const std::optional<double> value = toReal(name))
      return *value;
    fail(excerpt(name) + " has no value");
  }
  const double change = take("++") ? 1 : (take("--") ? -1 : 0);
  return std::exchange(found->second, found->second + change);
}

} // namespace meshbridge::msh
