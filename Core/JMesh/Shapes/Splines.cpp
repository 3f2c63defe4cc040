#include "Core/JMesh/Shapes/Splines.h"

#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

/// The basis functions that are not zero at one parameter.
struct Basis {
  Index first = 0; ///< the control point of weights[0]
  int count = 0;
  std::array<double, 4> weights{1};
};

int degreeFor(Index controls) {
  return static_cast<int>(std::min<Index>(3, controls - 1));
}

/// The Cox-de Boor recurrence, with knots at whole numbers.
Basis basisAt(Index step, Index steps, Index controls) {
  const int degree = degreeFor(controls);
  const Index spans = controls - degree;
  const double t =
      static_cast<double>(step) / static_cast<double>(steps) * static_cast<double>(spans);
  Basis basis{std::min(static_cast<Index>(t), spans - 1), degree + 1};
  const auto knot = [&](Index offset) {
    return static_cast<double>(std::clamp<Index>(basis.first + offset, 0, spans));
  };
  for (int order = 1; order <= degree; ++order) {
    double carried = 0;
    for (int i = 0; i < order; ++i) {
      const double low = knot(i + 1 - order);
      const double high = knot(i + 1);
      const double share = basis.weights.at(i) / (high - low);
      basis.weights.at(i) = carried + (high - t) * share;
      carried = (t - low) * share;
    }
    basis.weights.at(order) = carried;
  }
  return basis;
}

/// Rows of coordinates and a weight.
class ControlNet {
public:
  ControlNet(Document& document, const Node& data, const Members& members, int width)
      : array_(decodeNumbers(document, data, "a spline")), width_(width) {
    for (Index i = 0; i < array_.values.size(); ++i)
      if (!std::isfinite(array_.values.number(i)))
        members.fail("control points must be finite");
    document.warn("splines have no degree or knots in JMesh; assumed degree 3 or less, clamped "
                  "uniform knots, and coordinates that are not multiplied by their weights");
  }

  const Shape& shape() const { return array_.shape; }

  /// `start` is the first control point of the patch, which has `columns` of them in each row.
  Vec3 evaluate(const Members& members, Index start, Index columns, const Basis& u,
                const Basis& v) const {
    Vec3 sum;
    double total = 0;
    for (int i = 0; i < u.count; ++i)
      for (int j = 0; j < v.count; ++j) {
        const Index at = (start + (u.first + i) * columns + v.first + j) * width_;
        const auto value = [&](int column) { return array_.values.number(at + column); };
        const double weight = u.weights.at(i) * v.weights.at(j) * value(width_ - 1);
        sum = sum + weight * Vec3{value(0), value(1), width_ == 4 ? value(2) : 0};
        total += weight;
      }
    if (!(total > 0))
      members.fail("the weights must be above 0");
    return {sum.x / total, sum.y / total, sum.z / total};
  }

private:
  NdArray array_;
  int width_;
};

/// Long splines get more segments than the Resolution, so that each span keeps its form.
Index stepsFor(const Members& members, int axis, Index controls) {
  const Index spans = controls - degreeFor(controls);
  const Index steps = members.count(
      "Segment", axis, 1, std::max(members.resolution(), spans * members.resolution() / 8), true);
  if (steps > limits::tessellatedCells)
    members.fail(fmt::format("it needs more than the limit of {} segments; lower the Resolution",
                             limits::tessellatedCells));
  return steps;
}

} // namespace

std::vector<Vec3> sampleBSpline(Document& document, const Node& data, const Members& members) {
  const ControlNet net(document, data, members, 3);
  const Shape& shape = net.shape();
  if (shape.size() != 2 || shape[0] < 2 || shape[1] != 3)
    members.fail("a curve needs 2 or more rows of x, y and weight, but is " + shapeText(shape));
  const Index steps = stepsFor(members, 0, shape[0]);
  document.spend(data.at, 24 * steps);
  std::vector<Vec3> points;
  for (Index i = 0; i <= steps; ++i)
    points.push_back(net.evaluate(members, 0, 1, basisAt(i, steps, shape[0]), {0, 1}));
  return points;
}

void makeNurbs(Document& document, const Node& data, const Members& members, Patch& patch) {
  const ControlNet net(document, data, members, 4);
  Shape shape = net.shape();
  if (shape.size() == 3)
    shape.insert(shape.begin(), 1);
  if (shape.size() != 4 || shape[1] < 2 || shape[2] < 2 || shape[3] != 4)
    members.fail("a surface needs 2 x 2 or more of x, y, z and weight, but is " +
                 shapeText(net.shape()));
  const Index uSteps = stepsFor(members, 0, shape[1]);
  const Index vSteps = stepsFor(members, 1, shape[2]);
  for (Index index = 0; index < shape[0]; ++index)
    patch.addSheet({.rows = vSteps + 1, .columns = uSteps + 1, .pointAt = [&](Index v, Index u) {
                      return net.evaluate(members, index * shape[1] * shape[2], shape[2],
                                          basisAt(u, uSteps, shape[1]),
                                          basisAt(v, vSteps, shape[2]));
                    }});
}

} // namespace meshbridge::jmesh
