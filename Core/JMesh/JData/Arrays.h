#pragma once

#include "Core/JMesh/JData/Document.h"

/// Arrays in any of their forms: a single value, nested lists, packed numbers or records, an
/// annotation or an enumeration.
namespace meshbridge::jmesh {

/// Whether an object is a JData annotated array.
bool isAnnotated(const Node& node);

/// Whether an object stands for an array: an annotated one, an enumeration or packed records.
bool isArrayObject(const Node& node);

/// Decodes as little as it can. The true shape may still turn out ragged.
Outline outlineOf(Document& document, const Node& node);

/// A list with any text in it gives text; objects in it come as JSON.
NdArray decodeAny(Document& document, const Node& node, bool wantsText = false);

/// Fails unless the array is regular and of numbers. `what` names it in messages.
NdArray decodeNumbers(Document& document, const Node& node, std::string_view what);

/// The type that holds the values of all the arrays, which are all numbers or all text.
ScalarType commonType(const std::vector<Array>& parts);

/// "8 x 3".
std::string shapeText(const Shape& shape);

} // namespace meshbridge::jmesh
