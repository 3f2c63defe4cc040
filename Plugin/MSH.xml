<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MSHReader" class="vtkMSHReader" label="MSH Reader"
        base_proxygroup="meshbridge_base" base_proxyname="Reader">
      <Documentation short_help="Read a Gmsh MSH file." long_help="Read a Gmsh MSH file.">
        Reads Gmsh MSH files of versions 1, 2, 4.0 and 4.1, text and binary, with curved cells,
        physical groups, fields through time, partitions and periodic links, and the views of
        .pos files. Any of them may be compressed with gzip.
        Tick Groups and Dimensions to read a part; colour by GroupId to see the groups by name.
      </Documentation>
      <IntVectorProperty name="UnsharePoints" command="SetUnsharePoints" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Give each cell its own points, so that jumps in element-node data show.
          Otherwise such data is averaged at the nodes.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="DataFiles" command="AddDataFiles" clean_command="ClearDataFiles"
          repeat_command="1" number_of_elements="0" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <FileChooser extensions="msh pos" file_description="Gmsh data"/>
        </Hints>
        <Documentation>Files with more data sections for this mesh.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="ReadAllPartitions" command="SetReadAllPartitions"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Read all of name_1.msh, name_2.msh, ... when one of them is opened.
          Otherwise that partition is read alone, with its ghost cells.</Documentation>
      </IntVectorProperty>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="msh msh2 msh4 pos msh.gz msh2.gz msh4.gz pos.gz"
            filename_patterns="*.[mM][sS][hH] *.MSH2 *.MSH4 *.POS *.MSH.GZ *.MSH.gz"
            file_description="Gmsh MSH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MSHWriter" class="vtkMSHWriter" label="MSH Writer"
        base_proxygroup="meshbridge_base" base_proxyname="Writer" supports_parallel="1">
      <Documentation short_help="Write a Gmsh MSH file." long_help="Write a Gmsh MSH file.">
        Writes Gmsh MSH files with groups, entities, tags, fields and periodic links.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <StringVectorProperty name="FormatVersion" command="SetFormatVersion" number_of_elements="1"
          default_values="4.1">
        <StringListDomain name="list">
          <String value="4.1"/>
          <String value="2.2"/>
        </StringListDomain>
        <Documentation>The MSH version. Many solvers read only 2.2.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Binary" command="SetBinary" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Write binary instead of text. Both keep every digit.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="WriteAllTimeSteps" command="SetWriteAllTimeSteps"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Write the fields of every time step, not only the one shown.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="msh msh2 msh4" file_description="Gmsh MSH"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
