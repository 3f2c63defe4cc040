#include "Core/HDF5/File.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/HDF5/Dataset.h"
#include "Core/HDF5/Opening.h"

#include <fmt/core.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

using Names = std::vector<std::string>;

template <class Info>
herr_t collectName(hid_t /*owner*/, const char* name, const Info* /*info*/, void* names) {
  static_cast<Names*>(names)->emplace_back(name);
  return 0;
}

/// Notes the attempt in `flag`, and stops it before the other file is opened.
herr_t refuseLink(const char*, const char*, const char*, const char*, unsigned*, hid_t,
                  void* flag) {
  *static_cast<bool*>(flag) = true;
  return -1;
}

bool& metExternalLink() {
  static bool flag = false;
  return flag;
}

} // namespace

void Object::fail(const std::string& cause) const {
  throw Error(file_->input().path(), toUtf8(path_), cause);
}

void Object::warn(const std::string& message) const {
  file_->context().warn(file_->input().path(), toUtf8(path_) + ": " + message);
}

void Object::omit(const std::string& message) const {
  file_->context().omit(file_->input().path(), toUtf8(path_) + ": " + message);
}

Id Object::check(Id result) const {
  if (result < 0)
    fail("the file is damaged: " + lastError());
  return result;
}

Names Object::members() const {
  Names names;
  check(H5Literate(id(), H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collectName<H5L_info_t>, &names));
  std::sort(names.begin(), names.end());
  return names;
}

bool Object::has(const std::string& name) const {
  return check(H5Lexists(id(), name.c_str(), file_->links_.id())) > 0;
}

Object Object::open(const std::string& name) const {
  metExternalLink() = false;
  Object member(*file_, (path_ == "/" ? "" : path_) + "/" + name,
                Handle(H5Oopen(id(), name.c_str(), file_->links_.id())));
  if (member.handle_.isValid())
    return member;
  const std::string cause = lastError();
  if (metExternalLink())
    member.fail("this is a link to another file, and such links are not followed");
  member.fail(H5Lexists(id(), name.c_str(), file_->links_.id()) == 0
                  ? "this is required, but missing"
                  : "this cannot be opened: " + cause);
}

bool Object::hasGroup(const std::string& name) const {
  return has(name) && H5Iget_type(open(name).id()) == H5I_GROUP;
}

Object Object::group(const std::string& name) const {
  Object member = open(name);
  if (H5Iget_type(member.id()) != H5I_GROUP)
    member.fail("this must be a group");
  return member;
}

Dataset Object::dataset(const std::string& name) const {
  Object member = open(name);
  if (H5Iget_type(member.id()) != H5I_DATASET)
    member.fail("this must be a dataset");
  return Dataset(std::move(member));
}

ValueType Object::typeOf(const std::string& name) const {
  const Object member = open(name);
  return H5Iget_type(member.id()) == H5I_DATATYPE ? classify(member.id()) : dataset(name).type();
}

Names Object::attributeNames() const {
  Names names;
  check(H5Aiterate2(id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, collectName<H5A_info_t>, &names));
  return names;
}

bool Object::hasAttribute(const std::string& name) const {
  return check(H5Aexists(id(), name.c_str())) > 0;
}

std::optional<Attribute> Object::attribute(const std::string& name) const {
  if (!hasAttribute(name))
    return std::nullopt;
  const Handle stored(check(H5Aopen(id(), name.c_str(), H5P_DEFAULT)));
  const Handle type(check(H5Aget_type(stored.id())));
  const Handle space(check(H5Aget_space(stored.id())));
  const Index count = check(H5Sget_simple_extent_npoints(space.id()));
  Attribute result{classify(type.id()), {}};
  result.values = Array(result.type.scalar, 0);
  if (count == 0 || result.type.kind == ValueType::Unsupported)
    return result;
  if (saturatedProduct(count, static_cast<Index>(H5Tget_size(type.id()))) > file_->input().size())
    fail(fmt::format("the attribute {} claims to be larger than the file", excerpt(name)));
  const Handle memory = memoryTypeFor(type.id());
  if (result.type.kind != ValueType::VariableText) {
    result.values = Array(result.type.scalar, count * result.type.width);
    check(H5Aread(stored.id(), memory.id(), result.values.bytes().data()));
    return result;
  }
  std::vector<char*> pointers(count);
  check(H5Aread(stored.id(), memory.id(), pointers.data()));
  Names texts;
  for (char* text : pointers) {
    texts.emplace_back(text != nullptr ? text : "");
    H5free_memory(text);
  }
  result.type.width = widthOfTexts(texts);
  file_->spend(path_ + "/" + name, saturatedProduct(count, result.type.width));
  result.values = packTexts(texts, result.type.width);
  return result;
}

Index Object::integer(const std::string& name) const {
  const std::optional<Attribute> found = attribute(name);
  if (!found || !found->type.isInteger() || found->values.size() != 1)
    fail(fmt::format("the attribute {} {}", name, found ? "must be one integer" : "is missing"));
  return found->values.integer(0);
}

bool Object::canRead(const Extension& extension, const std::string& versionAttribute) const {
  return !hasAttribute(versionAttribute) ||
         extension.isReadable(integer(versionAttribute), file_->input().path(), file_->context());
}

std::string Object::text(const std::string& name) const {
  const std::optional<Attribute> found = attribute(name);
  if (!found || !found->type.isText() || found->values.size() != found->type.width)
    fail(fmt::format("the attribute {} {}", name, found ? "must be one text" : "is missing"));
  return found->texts().front();
}

std::string Object::enumerator(const std::string& name) const {
  const Index number = integer(name);
  const Handle stored(check(H5Aopen(id(), name.c_str(), H5P_DEFAULT)));
  const Handle type(check(H5Aget_type(stored.id())));
  if (H5Tget_class(type.id()) != H5T_ENUM)
    fail(fmt::format("the attribute {} must be of an enumeration type", name));
  std::array<char, 16> value{};
  std::array<char, 256> member{};
  check(H5Aread(stored.id(), type.id(), value.data()));
  if (H5Tenum_nameof(type.id(), value.data(), member.data(), member.size() - 1) < 0)
    fail(fmt::format("the attribute {} is {}, which its enumeration lacks", name, number));
  return member.data();
}

File::File(const std::string& path, Context& context)
    : input_(path), context_(context), links_(H5Pcreate(H5P_LINK_ACCESS)),
      budget_(limits::expandedBytes(input_.size())) {
  H5Pset_elink_cb(links_.id(), refuseLink, &metExternalLink());
  handle_ = openForReading(input_, context);
}

Object File::root() {
  Object root(*this, "/", Handle(H5Gopen2(handle_.id(), "/", H5P_DEFAULT)));
  root.check(root.id());
  return root;
}

void File::spend(const std::string& place, Index bytes) {
  if (!paidFor_.insert(place).second)
    return;
  if (bytes > budget_)
    throw Error(input_.path(), toUtf8(place),
                fmt::format("this would take {} bytes, more than a file of {} bytes can justify",
                            bytes, input_.size()));
  budget_ -= bytes;
}

void File::advance(Index bytes) {
  context_.progress(static_cast<double>(done_ += bytes) / static_cast<double>(input_.size()));
}

bool mayHold(const std::string& path, std::string_view member) {
  bool isHDF5 = false;
  try {
    isHDF5 = hasSignature(InputFile(path));
    if (!isHDF5)
      return false;
    Context context;
    File file(path, context);
    const Names members = file.root().members();
    return std::binary_search(members.begin(), members.end(), member);
  } catch (const Error&) {
    return isHDF5;
  }
}

} // namespace meshbridge::hdf5
