// Uses Core as release 65adbff installed it: use_core FILES SCRATCH, both folders.
#include "Expect.h"

#include "Core/Compare/Compare.h"
#include "Core/Compare/Orientation.h"
#include "Core/Compare/Pairing.h"
#include "Core/Compare/Sites.h"
#include "Core/Compare/Summary.h"
#include "Core/Compare/Values.h"
#include "Core/Format/Format.h"
#include "Core/Format/Options.h"
#include "Core/Format/Pieces.h"
#include "Core/Format/Prepare.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Selection.h"
#include "Core/Format/Series.h"
#include "Core/Format/Sink.h"
#include "Core/Format/Source.h"
#include "Core/Format/Writer.h"
#include "Core/IO/ByteOrder.h"
#include "Core/IO/Context.h"
#include "Core/IO/Error.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/Limits.h"
#include "Core/IO/Losses.h"
#include "Core/IO/Mapping.h"
#include "Core/IO/Numbers.h"
#include "Core/IO/OutputFile.h"
#include "Core/IO/Parallel.h"
#include "Core/IO/StagedFiles.h"
#include "Core/IO/Text.h"
#include "Core/Model/Array.h"
#include "Core/Model/Buffer.h"
#include "Core/Model/CellTable.h"
#include "Core/Model/Cells.h"
#include "Core/Model/Field.h"
#include "Core/Model/GroupSource.h"
#include "Core/Model/Groups.h"
#include "Core/Model/Hash.h"
#include "Core/Model/IndexArray.h"
#include "Core/Model/Mesh.h"
#include "Core/Model/Names.h"
#include "Core/Model/NodeLattice.h"
#include "Core/Model/Packing.h"
#include "Core/Model/Vec3.h"
#include "Core/Operations/Doubles.h"
#include "Core/Operations/LowerOrder.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/PointGroups.h"
#include "Core/Operations/Split.h"
#include "Core/Operations/Subset.h"
#include "Core/Operations/Triangulate.h"

#include <atomic>

namespace {

using namespace meshbridge;

/// Two tetrahedra of volume 1/6 and 1/3 that share a face, each in a group.
Mesh makePair() {
  Mesh mesh;
  mesh.points = Buffer<double>{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
  mesh.cells.add(CellType::Tetra, {0, 1, 2, 3});
  mesh.cells.add(CellType::Tetra, {1, 2, 3, mesh.addPoint({1, 1, 1})});
  mesh.groups = {{"wall", "wall"}, {"wall", "wall"}};
  makeNamesUnique(mesh.groups);
  MembershipBuilder builder(2);
  builder.add(0, 0);
  builder.addRange(1, 1, 2);
  mesh.cellGroups = builder.finish();
  mesh.cellFields.add({"zone", 1, Buffer<std::int32_t>{7, 8}, Role::Data});
  checkSizes(mesh);
  return mesh;
}

void useNumbersAndText() {
  EXPECT(byteSwapped(std::uint16_t{1}) == 256);
  std::uint32_t word = 1;
  swapAll(&word, 1);
  EXPECT(word == 1U << 24 && load<std::uint16_t>("\1\2", std::endian::big) == 258);
  EXPECT(toInteger("+12") == 12 && toReal("1.5D+01") == 15.0 && !toReal("x"));
  Buffer<char> digits;
  appendNumber(digits, 0.25);
  EXPECT(std::string_view(digits.data(), digits.size()) == "0.25");
  EXPECT(saturatedProduct(INT64_MAX, 2) == INT64_MAX && mix(Hash{0}, 1) != mix(Hash{0}, 2));
  std::string storage;
  EXPECT(decodeText("\xEF\xBB\xBFx", storage) == "x" && toUtf8("\xE9") == "é");
  appendUtf8(storage, U'é');
  EXPECT(storage == "é" && excerpt("a") == "\"a\"" && lowerCase(trim(" Ab ")) == "ab");
  EXPECT(limits::expandedBytes(0) == limits::expansionAllowance && limits::components == 65536);
}

void useThreadsAndMessages() {
  std::atomic<Index> sum = 0;
  parallelFor(100, 7, [&](Index first, Index end) { sum += end - first; });
  EXPECT(threadCount() > 0 && sum == 100 && parallelFind("abc", 'c') == 2);
  Buffer<Index> copy = filled<Index>(3, 9);
  parallelCopy(copy.data(), identity(3).data(), 3 * sizeof(Index));
  EXPECT(gather(copy, Buffer<Index>{2, 0}) == Buffer<Index>{2, 0});

  Context context([](double fraction) { return fraction < 0.5; });
  context.warn("a", "odd");
  context.omit("a", "gone");
  Context other;
  other.repeat(context);
  EXPECT(other.warnings().front() == "a: odd" && other.omissions() == 1);
  bool hasStopped = false;
  try {
    context.progress(1);
  } catch (const Aborted&) {
    hasStopped = describeCurrentException("a") == "a: stopped on request";
  }
  EXPECT(hasStopped && Error("a", "line 2", "bad").what() == std::string("a, line 2: bad"));

  Losses losses;
  losses.add("cells", 2);
  losses.addNamed("arrays", "u");
  Losses all;
  all.mergeStep(losses);
  all.add(losses.entries().front());
  EXPECT(all.summary() == "cells: 4; arrays: 1 (\"u\")");
}

void useFiles(const std::string& scratch) {
  const std::string path = scratch + "/text";
  StagedFiles files;
  OutputFile out(files, path);
  out.write("a\n");
  out.writeRows(2, [](Index first, Index end, Buffer<char>& bytes) {
    bytes.resize(bytes.size() + end - first, 'b');
  });
  out.close();
  files.remove(scratch + "/absent");
  files.commit();
  InputFile in(path);
  char last = 0;
  in.read(3, &last, 1);
  in.checkUnchanged();
  in.releasePages();
  EXPECT(in.size() == 4 && in.text() == "a\nbb" && last == 'b' && readHead(path, 1) == "a");
  try {
    in.failAtLine(in.bytes().data() + 2, "bad");
  } catch (const Error& error) {
    EXPECT(error.file() == path && error.place() == "line 2" && error.cause() == "bad");
  }
  EXPECT(Mapping::create(-1, 1) == nullptr);
}

void useArraysAndCells() {
  Array values = Buffer<float>{1.5, 2};
  values.append(Array::missing(ScalarType::Float64, 1));
  EXPECT(values.type() == ScalarType::Float64 && values.size() == 3 && values.integer(1) == 2);
  EXPECT(values.converted(ScalarType::Int8).as<std::int8_t>()[1] == 2);
  EXPECT(values.gather(Buffer<Index>{0}, 1).number(0) == 1.5);
  EXPECT(byteSize(scalarTypeOf<float>()) == 4 && nameOf(ScalarType::Text) == std::string("text"));
  IndexArray indices(1, 5);
  indices.set(0, 5);
  indices.push_back(Index{1} << 40);
  EXPECT(indices.isWide() && indices[0] == 5);
  UniqueNames unique = UniqueNames::forArrays();
  EXPECT(unique.claim(names::groupId) == "GroupId (2)" && names::isReserved(names::groupSet));

  EXPECT(cellTable().size() >= 29 && infoOf(CellType::Tetra10).linear == CellType::Tetra);
  EXPECT(isCellType(72) && isLagrange(CellType::LagrangeQuad) && dimensionOf(CellType::Quad) == 2);
  EXPECT(cornerCount(CellType::Quad9, 9) == 4 && completeNodeCount(CellType::Triangle, 3) == 10);
  EXPECT(completeOrder(CellType::Quad9, 9) == 2 && sidesOf(CellType::Wedge).size() == 5);
  const std::vector<Vec3> corners = referenceNodes(CellType::Triangle, 3);
  EXPECT(inverse(matchNodes(corners, corners)) == Permutation{0, 1, 2});
  EXPECT(mirrorOrder(CellType::Line, 2) == Permutation{1, 0});
  std::vector<Vec3> nodes;
  appendEdgeNodes(corners[0], corners[1], 3, nodes);
  appendRingNodes(corners, 2, nodes);
  const ShellOrder shell{{{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}}, {}};
  appendShellNodes(referenceNodes(CellType::Tetra, 4), 2, shell, nodes);
  appendSolidNodes(referenceNodes(CellType::Tetra, 4), 2, shell, nodes);
  EXPECT(nodes.size() == 28 && norm(cross(corners[1], corners[2])) == 1);
  EXPECT(triangulate(corners).size() == 1 && triangulate(std::vector{corners}).size() == 1);
}

void useOperations() {
  Losses losses;
  Mesh mesh = makePair();
  EXPECT(mesh.groups[1].name == "wall (2)" && mesh.cellGroups.mainGroup(1) == 1);
  EXPECT(mesh.cells.faces(0).size() == 4 && mesh.cells.dimension() == 3);
  EXPECT(cellSize(mesh, 0) == 1.0 / 6 && boundsOf(mesh).high == Vec3{1, 1, 1});
  mesh.cells.flip(1);
  EXPECT(invertedCells(mesh) == Buffer<Index>{1} && statisticsOf(mesh).invertedCells == 1);
  unsharePoints(mesh);
  EXPECT(mesh.pointCount() == 8);
  mergePoints(mesh, firstEqualPoints(mesh));
  keepCells(mesh, Buffer<Index>{0});
  keepPoints(mesh, usedPoints(mesh));
  mergePointsById(mesh);
  renumberPoints(mesh, identity(4), identity(4));
  replaceCells(mesh, mesh.cells, Buffer<Index>{-1});
  EXPECT(mesh.pointCount() == 4 && mesh.cellGroups.code(0) == Membership::none);
  EXPECT(concatenate({makePair(), makePair()}, losses).pointCount() == 10);
  EXPECT(joinPieces({makePair(), makePair()}, losses).pointCount() == 5);

  mesh = makePair();
  EXPECT(asDoubles(*mesh.cellFields.find("zone"), losses).as<double>()[1] == 8);
  EXPECT(narrowedIfExact({1, 2}, ScalarType::UInt8).type() == ScalarType::UInt8);
  const CellFilter tetrahedra = [](CellType type, int) { return type == CellType::Tetra; };
  lowerOrder(mesh, tetrahedra, losses);
  splitCells(mesh, tetrahedra, losses);
  makeVertexCellsOfPointGroups(mesh, losses);
  markGroupSource(mesh);
  packIntoFields(mesh);
  EXPECT(mesh.cellFields.find(names::groupId) && mesh.meshFields.find(names::groupNames));
  checkGroupSource(mesh, losses);
  unpackFromFields(mesh, losses);
  dropFormatFields(mesh, losses);
  EXPECT(mesh.groups.size() == 2 && dropGhostCells(mesh) == 0 && losses.empty());
  groupByArray(mesh, "zone", "a", losses);
  EXPECT(mesh.groups[1].name == "zone 8" && mesh.cellGroups.members(2)[1] == Buffer<Index>{1});
}

void useComparison() {
  Context context;
  const Mesh mesh = makePair();
  Mesh flipped = mesh;
  flipped.cells.flip(0);
  const Comparison result = compareMeshes(flipped, mesh, compareOptions(), context);
  EXPECT(!result.isEqual() && summarize(flipped, mesh, result).size() >= 4);
  EXPECT(result.cellFields.find(names::status)->values.integer(0) == Index(Status::Flipped));
  const compare::Sites sites = compare::findSites(flipped, mesh, 1e-9);
  EXPECT(compare::orientationHash(flipped.cells, 0, sites.ofInput, true) ==
         compare::orientationHash(mesh.cells, 0, sites.ofReference, false));
  EXPECT(compare::pairItems({{1, 2}, {}}, {{2, 1}, {}}) == Buffer<Index>{1, 0});
  const compare::GroupHashes hashes(mesh.groups, mesh.cellGroups);
  compare::FieldComparison fields(mesh.cellFields, mesh.cellFields, "cell", 0);
  EXPECT(hashes(0) != hashes(1) && fields.differ(0, 1) && !fields.differ(1, 1));
  std::vector<Difference> found;
  compare::compareGroupLists(mesh, {}, found);
  EXPECT(!found.empty() && fields.finish(found).size() == 1);
}

void useRequests() {
  Request request;
  request.piece = 1;
  request.pieces = 2;
  EXPECT(shareOf(5, request).first == 3 && cutPiece({makePair()}, request).cellCount() == 1);
  EXPECT(dealPartitions(Buffer<std::int32_t>{4, 9, 4}, request).cells == Buffer<Index>{1});
  Mesh mesh = makePair();
  request.groups = {"wall"};
  request.skippedCellArrays = {"zone"};
  removeSkipped(mesh.pointFields, mesh.cellFields, request);
  EXPECT(applySelection(mesh, request) && mesh.cellCount() == 1 && mesh.cellFields.empty());
}

void useFormats(const std::string& files, const std::string& scratch) {
  Context context;
  const Format& msh = formatNamed("MSH");
  Options options = msh.readOptions;
  EXPECT(options.set("UnsharePoints", true) && options.flag("UnsharePoints"));
  Reader reader(msh, {files + "/time.msh"}, msh.readOptions, context);
  Request request = reader.defaultRequest();
  request.step = 2;
  EXPECT(reader.description().times.size() == 3 && reader.read(request, context).time == 4.0);
  EXPECT(reader.readMesh(request, context).pointCount() ==
         reader.readStep(request, context).pointFields.find("u")->tupleCount());
  const auto series =
      openSeries(msh, {files + "/groups-41.msh", files + "/groups-22.msh"}, options);
  EXPECT(series->describe(context).meshChanges && formats().size() >= 5);

  for (const char* ending : {".msh", ".h5m", ".jmsh", ".bmsh", ".mir", ".minf"}) {
    const std::string path = scratch + "/pair" + ending;
    const Format& format = *formatToWrite(path);
    writeFile(format, path, makePair(), writeOptionsOf(format), context);
    EXPECT(formatToRead(path) == &format && format.canRead(path));
    EXPECT(readFile(format, path, format.readOptions, context).cellCount() == 2);
  }
  Losses losses;
  reportUnsavedSteps(writeOptionsOf(msh), 3, losses);
  EXPECT(!writesAllSteps(writeOptionsOf(msh)) && losses.entries().front().count == 2);
  Context saving;
  Writer writer(msh, scratch + "/steps.msh", writeOptionsOf(msh), saving);
  writer.write(makePair(), losses);
  writer.finish();
  EXPECT(saving.warnings().size() == 1);
}

/// A format of the user's own, which reads the pair and counts the cells that it is given.
void useOwnFormat(const std::string& scratch) {
  static Index written = 0;
  struct PairSource : Source {
    Description describe(Context& /*context*/) override { return {}; }
    Part readMesh(const Request& /*request*/, Context& /*context*/) override {
      return {makePair(), Share::Whole};
    }
  };
  struct CountingSink : Sink {
    void write(Mesh mesh, Saving& /*saving*/) override { written += mesh.cellCount(); }
  };
  const Format format{.name = "Pair",
                      .readPatterns = {"*.pair"},
                      .writePatterns = {"*.pair"},
                      .readOptions = {{"Size", Index{2}, "Its size"},
                                      {"Kind", std::string("a"), "Its kind", {"a", "b"}}},
                      .writeOptions = {},
                      .canRead = [](const std::string&) { return true; },
                      .open = [](const std::string&, const Options&) -> std::unique_ptr<Source> {
                        return std::make_unique<PairSource>();
                      },
                      .create = [](const std::string&, const Options&) -> std::unique_ptr<Sink> {
                        return std::make_unique<CountingSink>();
                      }};
  Context context;
  const std::string path = scratch + "/a.pair";
  writeFile(format, path, readFile(format, path, format.readOptions, context),
            writeOptionsOf(format), context);
  EXPECT(written == 2 && format.readOptions.integer("Size") == 2);
}

} // namespace

int main(int count, char** arguments) {
  if (count != 3)
    return 2;
  try {
    useNumbersAndText();
    useThreadsAndMessages();
    useFiles(arguments[2]);
    useArraysAndCells();
    useOperations();
    useComparison();
    useRequests();
    useFormats(arguments[1], arguments[2]);
    useOwnFormat(arguments[2]);
  } catch (...) {
    std::cerr << describeCurrentException("") << '\n';
    return 1;
  }
  std::cout << "MeshBridge " MESHBRIDGE_VERSION ": " << failures << " failures\n";
  return failures == 0 ? 0 : 1;
}
