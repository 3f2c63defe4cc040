"""Making and judging H5M files with h5py alone."""
import re
from collections import Counter

import h5py
import numpy as np

TOPOLOGIES = {name: number + 1 for number, name in enumerate(
    "Edge Tri Quad Polygon Tet Pyramid Prism Knife Hex Polyhedron".split())}
CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0],
                 [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]], float)
CUBE_FACES = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [0, 3, 2, 1],
                       [4, 5, 6, 7]])
RESERVED = ["GLOBAL_ID", "MATERIAL_SET", "NEUMANN_SET", "DIRICHLET_SET", "GEOM_DIMENSION"]
TREE_TAGS = ["OBB", "OBB_ROOT", "OBB_GSET"]


def opaque(texts, size=32):
    return np.array([t if isinstance(t, bytes) else t.encode() for t in texts],
                    f"S{size}").view(f"V{size}")


class Builder:
    """Writes a file piece by piece; `tstt` is open for whatever else a test needs."""

    def __init__(self, path, points, start=1, ids="u8", gap=0, **storage):
        self.file = h5py.File(path, "w")
        self.tstt = tstt = self.file.create_group("tstt")
        self.ids, self.gap, self.storage = ids, gap, storage
        tstt["elemtypes"] = h5py.enum_dtype(TOPOLOGIES, basetype="u1")
        for name in ["nodes/tags", "elements", "sets/tags", "tags"]:
            tstt.create_group(name)
        self.next = start
        self.nodes = self._table("nodes/coordinates", np.asarray(points))
        self.sets = []

    def _table(self, path, rows, count=None):
        self.tstt.create_dataset(path, data=rows, **self.storage).attrs["start_id"] = self.next
        ids = self.next + np.arange(len(rows) if count is None else count)
        self.next += len(ids) + self.gap
        return ids

    def elements(self, topology, rows, name=None, ends=None):
        rows = np.asarray(rows).astype(self.ids)
        group = self.tstt["elements"].create_group(name or f"{topology}{rows.shape[-1]}")
        group.attrs.create("element_type", TOPOLOGIES[topology], dtype=self.tstt["elemtypes"])
        if ends is not None:
            group["poly_indices"] = np.array(ends) - 1
        return self._table(group.name + "/connectivity", rows, None if ends is None else len(ends))

    def set(self, contents=(), children=(), flags=2, **tags):
        """Adds a set, after all elements, and returns its id."""
        self.sets.append(([int(i) for i in contents], list(children), flags, tags))
        return self.next + len(self.sets) - 1

    def tag(self, name, values, ids=None, dense=None, **attributes):
        """Adds values for `ids`, or for the table `dense`. A list of arrays has variable length."""
        variable = isinstance(values, list)
        flat = np.concatenate(values) if variable else values
        group = self.tstt["tags"].require_group(name)
        if "type" not in group:
            group["type"] = np.dtype((flat.dtype, flat.shape[1:])) if flat.ndim > 1 else flat.dtype
            group.attrs["class"] = np.int32(2 if dense else 1)
        for key, value in attributes.items():
            group.attrs.create("global" if key == "whole" else key, value)
        if variable:
            group.attrs["variable_length"] = 1
            group["var_indices"] = np.cumsum([len(v) for v in values]) - 1
        if ids is not None:
            group["id_list"] = np.asarray(ids).astype(self.ids)
        if ids is not None or dense:
            place = f"{dense}/tags/{name}" if dense else f"tags/{name}/values"
            self.tstt.create_dataset(place, (len(flat),), group["type"], **self.storage)[...] = flat

    def __enter__(self):
        return self

    def __exit__(self, *error):
        if self.sets:
            first = self.next
            parents = [[] for _ in self.sets]
            tags = {}
            for index, (_, children, _, own) in enumerate(self.sets):
                for child in children:
                    parents[child - first].append(first + index)
                for name, value in own.items():
                    tags.setdefault(name, {})[first + index] = value
            columns = {"contents": [s[0] for s in self.sets],
                       "children": [s[1] for s in self.sets], "parents": parents}
            for name, lists in columns.items():
                self.tstt["sets"][name] = np.array([i for ids in lists for i in ids], self.ids)
            ends = [np.cumsum([len(ids) for ids in lists]) - 1 for lists in columns.values()]
            self._table("sets/list", np.transpose(ends + [[s[2] for s in self.sets]]))
            for name, values in tags.items():
                ids, values = list(values), list(values.values())
                if name in ["GEOM_SENSE_2", "OBB_ROOT"]:
                    self.tag(name, np.array(values, "u8"), ids, is_handle=1)
                elif isinstance(values[0], (str, bytes)):
                    self.tag(name, opaque(values), ids)
                else:
                    values = np.array(values)
                    self.tag(name, values.astype("i4") if values.dtype.kind == "i" else values, ids)
        self.file.close()


def raw(item):
    """The values of a dataset or attribute id, also of the types that h5py cannot convert."""
    kind = item.get_type()
    is_bytes = kind.get_class() in (h5py.h5t.OPAQUE, h5py.h5t.BITFIELD)
    values = np.zeros(item.shape, ("u1", (kind.get_size(),)) if is_bytes else item.dtype)
    memory = kind.copy() if is_bytes else h5py.h5t.py_create(item.dtype)
    if values.size and isinstance(item, h5py.h5a.AttrID):
        item.read(values, memory)
    elif values.size:
        item.read(h5py.h5s.ALL, h5py.h5s.ALL, values, memory)
    return values


def cut(values, last_indices):
    return np.split(values, np.asarray(last_indices, int) + 1)[:-1]


class Contents:
    """What a file holds, with ids replaced by keys that do not depend on the numbering.

    A node is its place in the table, an element its topology and members, and a set its place
    among those that are not part of a search tree.
    """

    def __init__(self, path):
        with h5py.File(path, "r") as file:
            tstt = file["tstt"]
            self.points = tstt["nodes/coordinates"][:]
            start = int(tstt["nodes/coordinates"].attrs["start_id"])
            self.starts = {"nodes": start}
            self.keys = {0: None} | {start + i: i for i in range(len(self.points))}
            self._read_elements(tstt)
            has_sets = "sets/list" in tstt
            if has_sets:
                self.starts["sets"] = int(tstt["sets/list"].attrs["start_id"])
            self.tags = {name: self._values(tstt, name) for name in tstt["tags"]}
            self.sets = self._read_sets(tstt["sets"]) if has_sets else []
            self._translate_tags(tstt)

    def _read_elements(self, tstt):
        self.elements = []
        groups = []
        for name, group in tstt["elements"].items():
            members = h5py.check_enum_dtype(group.attrs.get_id("element_type").dtype)
            topology = {v: k for k, v in members.items()}[int(group.attrs["element_type"])]
            groups.append((topology == "Polyhedron", name, topology, group))
        seen = Counter()
        for _, name, topology, group in sorted(groups):
            rows = group["connectivity"][:]
            start = self.starts["elements/" + name] = int(group["connectivity"].attrs["start_id"])
            for i, row in enumerate(cut(rows, group["poly_indices"]) if "poly_indices" in group
                                    else rows):
                row = row.tolist()
                while topology == "Polygon" and row[-1] == row[-2]:
                    row.pop()
                key = (topology, tuple(self.keys[member] for member in row))
                seen[key] += 1
                self.keys[start + i] = key + (seen[key],)
                self.elements.append(key)

    def _values(self, tstt, name):
        group = tstt["tags"][name]
        values = {}
        for table, start in self.starts.items():
            if f"{table}/tags/{name}" in tstt:
                values.update(enumerate(raw(tstt[f"{table}/tags/{name}"].id), start))
        if "id_list" in group:
            listed = raw(group["values"].id)
            values.update(zip(group["id_list"][:].tolist(), cut(listed, group["var_indices"])
                              if "var_indices" in group else listed))
        values.pop(0, None)
        return values

    def _read_sets(self, group):
        rows = group["list"][:]
        lists = [cut(group[name][:].astype(int) if name in group else np.zeros(0, int), rows[:, i])
                 for i, name in enumerate(["contents", "children", "parents"])]
        trees = {i for i, box in self.tags.get("OBB", {}).items() if box.any()}
        kept = [i for i in range(len(rows)) if self.starts["sets"] + i not in trees]
        self.keys.update({self.starts["sets"] + i: ("set", n) for n, i in enumerate(kept)})
        sets = []
        for i in kept:
            ids, children, parents = (part[i].tolist() for part in lists)
            if rows[i, 3] & 8:
                ids = [j for a, n in zip(ids[::2], ids[1::2]) for j in range(a, a + n)]
            members = [self.keys[j] for j in ids if j not in trees]
            sets.append({"flags": int(rows[i, 3]) & 7,
                         "contents": members if rows[i, 3] & 4 else set(members),
                         "children": [self.keys[j][1] for j in children],
                         "parents": [self.keys[j][1] for j in parents]})
        return sets

    def _translate_tags(self, tstt):
        for name, values in self.tags.items():
            group = tstt["tags"][name]
            entries = {self.keys[i]: value for i, value in values.items() if i in self.keys}
            entries.update({key: raw(group.attrs.get_id(key)) for key in ["default", "global"]
                            if key in group.attrs})
            for key, value in entries.items():
                if re.match("NAME|CATEGORY|EXTRA_NAME|MESHBRIDGE_NAME", name):
                    entries[key] = value.tobytes().split(b"\0")[0].decode()
                elif "is_handle" in group.attrs:
                    entries[key] = [self.keys.get(i) for i in value.ravel().tolist()]
                else:
                    entries[key] = value.ravel().tolist()
            if name == "GLOBAL_ID":  # a dense table has the default where a set has no id
                entries = {key: value for key, value in entries.items()
                           if value != entries.get("default", [-1])
                           or not (isinstance(key, tuple) and key[0] == "set")}
            self.tags[name] = entries

    def set_values(self, name):
        """The values of a tag on sets, by the set's place."""
        return {key[1]: value for key, value in self.tags.get(name, {}).items()
                if isinstance(key, tuple) and key[0] == "set"}

    def volumes(self):
        """The volume inside the surfaces of each DAGMC volume, by its id."""
        ids = self.set_values("GLOBAL_ID")
        result = {}
        for index, dimension in self.set_values("GEOM_DIMENSION").items():
            if dimension != [3]:
                continue
            total = 0
            for surface in self.sets[index]["children"]:
                assert index in self.sets[surface]["parents"]
                sides = self.tags["GEOM_SENSE_2"]["set", surface]
                corners = self.points[[list(key[1]) for key in self.sets[surface]["contents"]
                                       if isinstance(key, tuple) and key[0] == "Tri"]]
                total += [1, -1][sides.index(("set", index))] * np.linalg.det(corners).sum() / 6
            result[ids[index][0]] = total
        return result


def check_moab_loads(path):
    """Asserts each thing that MOAB needs of a file, or always writes itself."""
    with h5py.File(path, "r") as file:
        tstt = file["tstt"]
        for name in ["nodes", "nodes/tags", "elements", "sets", "sets/tags", "tags"]:
            assert isinstance(tstt[name], h5py.Group)
        history = tstt["history"].id.get_type()
        assert history.is_variable_str() and history.get_cset() == h5py.h5t.CSET_ASCII
        assert h5py.check_enum_dtype(tstt["elemtypes"].dtype) == TOPOLOGIES

        tables = [tstt["nodes/coordinates"]] + ([tstt["sets/list"]] if "sets/list" in tstt else [])
        for name, group in tstt["elements"].items():
            assert h5py.check_enum_dtype(group.attrs.get_id("element_type").dtype) == TOPOLOGIES
            topology = list(TOPOLOGIES)[group.attrs["element_type"] - 1]
            assert name.removesuffix("_faces") == f"{topology}{group['connectivity'].shape[1]}"
            tables.append(group["connectivity"])
        last = 0
        for start, count in sorted((int(t.attrs["start_id"]), len(t)) for t in tables):
            assert start > last
            last = start + count - 1
        assert tstt.attrs["max_id"] == last and tstt.attrs["max_id"].dtype == np.uint64

        values = [(name, data) for table in tables for name, data in table.parent["tags"].items()]
        for table in tables:
            assert all(data.shape == (len(table),) for data in table.parent["tags"].values())
        for name, group in tstt["tags"].items():
            check_tag(name, group, last)
            values += [(name, group["values"])] if "values" in group else []
        for name, data in values:
            assert len(data.shape) == 1 and data.id.get_type().committed()
            assert data.id.get_type() == tstt["tags"][name]["type"].id


def check_tag(name, group, last_id):
    assert re.fullmatch(r"([ -.0-\[\]-~]|\\[0-9A-F]{2})+", name) and name != "."
    assert group.id.get_comment(b".") == re.sub(
        rb"\\(..)", lambda match: bytes([int(match[1], 16)]), name.encode())
    assert isinstance(group["type"], h5py.Datatype)
    kind = group["type"].id
    assert group.attrs["class"].dtype == np.int32
    assert group.attrs["class"] in ([0] if kind.get_class() == h5py.h5t.BITFIELD
                                    else [1, 2] if "id_list" in group else [1, 2, 3])
    if name in RESERVED:
        assert kind.dtype == np.int32 and "default" in group.attrs
    if kind.get_class() == h5py.h5t.ARRAY:
        (length,) = kind.get_array_dims()
        assert length >= 2
        kind = kind.get_super()
    if kind.get_class() not in (h5py.h5t.OPAQUE, h5py.h5t.BITFIELD):
        assert kind.dtype in (["u8"] if "is_handle" in group.attrs else ["i4", "f8"])
    if "id_list" in group:
        ids = group["id_list"][:]
        assert 1 <= ids.min() and ids.max() <= last_id and len(set(ids)) == len(ids)
        assert len(ids) == len(group["var_indices" if "variable_length" in group.attrs
                                     else "values"])
