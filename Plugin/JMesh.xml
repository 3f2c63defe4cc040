<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="JMeshReader" class="vtkJMeshReader" label="JMesh Reader"
        base_proxygroup="meshbridge_base" base_proxyname="Reader">
      <Documentation short_help="Read a JMesh file." long_help="Read a JMesh file.">
        Reads JMesh files, text and binary: meshes with their properties, shapes, splines and CSG.
        To see a file's own colours, colour by Color and turn Map Scalars off.
        Tick Groups and Dimensions to read a part; colour by GroupId to see the groups by name.
      </Documentation>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="1"
          default_values="32">
        <IntRangeDomain name="range" min="3"/>
        <Documentation>The segments in a full turn of a shape, or along a spline, up to 4096.
          A shape's own Segment wins.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="EvaluateCSG" command="SetEvaluateCSG" number_of_elements="1"
          default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Show the result of unions, intersections and subtractions. Otherwise their
          operands are shown.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="NodeCoordinateColumns" command="SetNodeCoordinateColumns"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many columns of MeshNode are coordinates, up to 4. The others become
          point arrays. With 0, the reader decides.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SurfaceIndexColumns" command="SetSurfaceIndexColumns"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many columns of MeshSurf are indices: 3 for triangles, 4 for quads, more
          for polygons. The others become cell arrays. With 0, the reader decides.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ElementIndexColumns" command="SetElementIndexColumns"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many columns of MeshElem are indices: 3 for triangles, 4 or 10 for
          tetrahedra, 5 for pyramids, 6 for wedges, 8 for hexahedra. The others become cell arrays.
          With 0, the reader decides.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="BinaryLayout" command="SetBinaryLayout" number_of_elements="1"
          default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="LittleEndian"/>
          <String value="BigEndian"/>
          <String value="BigEndianByColumns"/>
        </StringListDomain>
        <Documentation>The order of the bytes and tables in a binary file, which does not state
          it. BJData is LittleEndian from draft 2 on; draft 1 and UBJSON are BigEndian; JSONLab
          wrote BigEndianByColumns until 2022.</Documentation>
      </StringVectorProperty>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="jmsh bmsh bmesh json jgii bgii"
            filename_patterns="*.[jJbB][mM][sS][hH] *.BMESH *.JSON *.[JB]GII"
            file_description="JMesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="JMeshWriter" class="vtkJMeshWriter" label="JMesh Writer"
        base_proxygroup="meshbridge_base" base_proxyname="Writer" supports_parallel="1">
      <Documentation short_help="Write a JMesh file." long_help="Write a JMesh file.">
        Writes JMesh files with groups and fields: JSON for .jmsh, and binary BJData for .bmsh.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <StringVectorProperty name="ArrayEncoding" command="SetArrayEncoding" number_of_elements="1"
          default_values="Plain">
        <StringListDomain name="list">
          <String value="Plain"/>
          <String value="Annotated"/>
          <String value="Compressed"/>
        </StringListDomain>
        <Documentation>How arrays are stored. Any JSON reader takes Plain; Annotated states each
          array's type and size; Compressed is the smallest. All keep every digit.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Compression" command="SetCompression" number_of_elements="1"
          default_values="zlib" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="zlib"/>
          <String value="gzip"/>
          <String value="lzma"/>
          <String value="lz4"/>
          <String value="zstd"/>
        </StringListDomain>
        <Documentation>The method for compressed arrays. Other programs are most likely to know
          zlib.</Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="jmsh bmsh" file_description="JMesh"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
