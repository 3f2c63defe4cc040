#include "Invocation.h"

#include "Core/Format/Filter.h"
#include "Core/Operations/Measure.h"

namespace meshbridge::tool {

int slice(Invocation& invocation) {
  const std::string& path = invocation.files[0];
  std::vector<Reader> readers = invocation.open({path}, invocation.files[1]);
  Mesh mesh = invocation.read(readers[0], path, invocation.step.value_or(0));
  const auto toVector = [](const std::array<double, 3>& xyz) {
    return Vec3{xyz[0], xyz[1], xyz[2]};
  };
  const Bounds box = boundsOf(mesh);
  const std::unique_ptr<Filter> filter = Filter::named("FilledSlice", path);
  filter->origin = invocation.origin ? toVector(*invocation.origin) : 0.5 * (box.low + box.high);
  filter->normal = invocation.normal ? toVector(*invocation.normal) : filter->normal;
  filter->setInput(std::move(mesh), invocation.context());
  invocation.save(invocation.files[1], std::move(filter->run(invocation.context()).meshes[0]));
  return 0;
}

} // namespace meshbridge::tool
