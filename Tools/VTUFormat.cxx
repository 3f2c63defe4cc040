#include "VTUFormat.h"

#include "Compatibility.h"
#include "GridToMesh.h"
#include "MeshToGrid.h"
#include "PVDFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Series.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/OutputFile.h"

#include <vtkInformation.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridWriter.h>

namespace meshbridge::tool {
namespace {

constexpr const char* timeArray = "TimeValue";

/// Runs a VTK algorithm, and throws its first error as an Error.
void runQuietly(vtkAlgorithm* algorithm, const std::string& path, const std::string& advice = {}) {
  const vtkNew<vtkStringOutputWindow> window;
  vtkOutputWindow::SetInstance(window);
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  algorithm->Update();
  const std::string log = window->GetOutput();
  const std::size_t error = log.find("ERROR");
  if (error == std::string::npos)
    return;
  // The message follows the source line, the class and its address.
  const std::size_t start = std::min(log.find("): ", error), log.size() - 3) + 3;
  throw Error(path, std::string(trim(log.substr(start, log.find('\n', start) - start))) + advice);
}

class VTUSource : public Source {
public:
  explicit VTUSource(std::string path) : path_(std::move(path)) {}

  Description describe(Context& context) override {
    const vtkNew<vtkXMLUnstructuredGridReader> reader;
    reader->SetFileName(path_.c_str());
    const bool isAppended = readHead(path_).find("format=\"appended\"") != std::string::npos;
    runQuietly(reader, path_,
               isAppended ? " (some builds of VTK cannot read Appended mode; save as Binary)" : "");
    Losses losses;
    try {
      mesh_ = gridToMesh(reader->GetOutput(), losses);
    } catch (const Error& error) {
      throw Error(path_, error.cause());
    }
    if (!losses.empty())
      context.omit(path_, "read with changes: " + losses.summary());

    Description description;
    for (const Group& group : mesh_.groups)
      description.groups.push_back(group.name);
    if (const Field* time = mesh_.meshFields.find(timeArray);
        time != nullptr && !time->values.isText() && time->values.size() == 1) {
      description.times = {time->values.number(0)};
      mesh_.meshFields.remove(timeArray);
    }
    return description;
  }

  Part readMesh(const Request&, Context&) override { return {mesh_}; }

private:
  std::string path_;
  Mesh mesh_;
};

class VTUSink : public Sink {
public:
  VTUSink(std::string path, const Options& options)
      : path_(std::move(path)), writesAllSteps_(options.flag("WriteAllTimeSteps")) {}

  void write(Mesh mesh, Saving& saving) override {
    if (!isPVD(path_) && !(writesAllSteps_ && mesh.time)) {
      writeGrid(std::move(mesh), path_, saving);
      return;
    }
    steps_.paths.push_back(stem() + "_" + std::to_string(steps_.paths.size()) + ".vtu");
    steps_.times.push_back(mesh.time.value_or(0));
    writeGrid(std::move(mesh), steps_.paths.back(), saving);
  }

  void finish(Saving& saving) override {
    if (!steps_.paths.empty())
      writePVD(isPVD(path_) ? path_ : stem() + ".pvd", steps_, saving.files);
  }

private:
  std::string stem() const { return path_.substr(0, path_.rfind('.')); }

  static void writeGrid(Mesh mesh, const std::string& path, Saving& saving) {
    if (mesh.time)
      mesh.meshFields.add({timeArray, 1, Buffer<double>{*mesh.time}});
    Grid arrays = toGrid(std::move(mesh), wedgeSense());
    storeTextsAsBytes(arrays, saving.losses);
    prepareForXML(arrays, saving.losses);
    const vtkNew<vtkUnstructuredGrid> grid;
    adoptGrid(std::move(arrays), grid);
    const vtkNew<vtkXMLUnstructuredGridWriter> writer;
    writer->SetInputData(grid);
    writer->SetDataModeToBinary();
    writer->SetHeaderTypeToUInt64();
    writer->SetCompressionLevel(1);
    writer->WriteToOutputStringOn();
    runQuietly(writer, path);
    OutputFile file(saving.files, path);
    file.write(writer->GetOutputString());
    file.close();
  }

  /// VTK puts the name of an array into the XML as it is, and its marks for menus too.
  static void prepareForXML(Grid& grid, Losses& losses) {
    for (Fields* fields : {&grid.pointFields, &grid.cellFields, &grid.meshFields})
      for (Field& field : *fields) {
        if (std::any_of(field.name.begin(), field.name.end(), isForbiddenInXML))
          losses.addNamed("control characters dropped from names", field.name);
        field.name = escapedForXML(field.name);
        field.role = Role::Data;
      }
  }

  std::string path_;
  bool writesAllSteps_;
  PVDSteps steps_;
};

std::unique_ptr<Source> openVTU(const std::string& path, const Options& options) {
  if (!isPVD(path))
    return std::make_unique<VTUSource>(path);
  static const Format format = makeVTUFormat();
  PVDSteps steps = readPVD(path);
  return openSeries(format, std::move(steps.paths), std::move(steps.times), options);
}

} // namespace

Format makeVTUFormat() {
  return {.name = "VTU",
          .writeOptions = {{"WriteAllTimeSteps", false,
                            "Write NAME_0.vtu, NAME_1.vtu, ... and NAME.pvd, which lists them"}},
          .open = openVTU,
          .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
            return std::make_unique<VTUSink>(path, options);
          },
          .holdsAnyArray = true};
}

} // namespace meshbridge::tool
