#pragma once

#include "Core/JMesh/JData/BinaryCursor.h"

namespace meshbridge::jmesh {

/// The schema of BJData draft 4's packed records, by which it reads them.
class RecordSchema {
public:
  /// Reads from after the opening brace to after the closing one.
  RecordSchema(BinaryCursor& in, int depth);

  /// Takes the records and the tables of their texts. Numbers stay in the file.
  Node readRecords(const char* at, Index count, bool isByColumns);

private:
  struct Field {
    enum Form : std::uint8_t { Number, Flag, Nothing, Padded, Listed, Tabled, Object, List };

    Form form = Nothing;
    Index size = 0;                   ///< in a record
    const Element* element = nullptr; ///< of a Number, or of the index of a Listed or Tabled text
    bool isDecimal = false;           ///< its texts are numbers
    std::string_view name = {};
    std::vector<Field> members = {};
    std::vector<std::string_view> texts = {};
  };
  /// Where a field of each record lies.
  struct Places {
    const char* first;
    Index stride;
    Index count;

    const char* operator[](Index record) const { return first + record * stride; }
  };

  Field readField(int depth);
  Field readMembers(Field::Form form, int depth);
  Field readVariableText();
  void readTextTables(Field& field, Index count);
  std::string_view textAt(const Field& field, const char* place) const;
  Node columnOf(const Field& field, Places places) const;
  Node columnsOf(const Field& field, Places places, bool isByColumns) const;
  Node textsOf(const Field& field, Places places) const;

  BinaryCursor& in_;
  Document& document_;
  Field record_;
};

} // namespace meshbridge::jmesh
