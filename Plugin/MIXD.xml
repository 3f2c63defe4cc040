<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MIXDReader" class="vtkMIXDReader" label="MIXD Reader"
        base_proxygroup="meshbridge_base" base_proxyname="Reader">
      <Documentation short_help="Read a set of MIXD files." long_help="Read a set of MIXD files.">
        Reads the MIXD files of XNS and related solvers, with boundaries, materials, partitions
        and data through time. Open minf or mien: the other files are found beside it.
        Tick Groups and Dimensions to read a part; colour by GroupId to see the groups by name.
      </Documentation>
      <IntVectorProperty name="DegreesOfFreedom" command="SetDegreesOfFreedom"
          number_of_elements="1" default_values="0">
        <Documentation>The values of each node in the data files (ndf). With 0 it comes from minf or
          Field Names, or is guessed.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="FieldNames" command="SetFieldNames"
          number_of_elements="1" default_values="">
        <Documentation>Names that split the data into arrays, as in
          velocity:3,pressure.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimeStepSize" command="SetTimeStepSize"
          number_of_elements="1" default_values="1">
        <Documentation>The time between records, and the height of a space-time
          slab.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="DataFiles" command="AddDataFiles" clean_command="ClearDataFiles"
          repeat_command="1" number_of_elements="0">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The data files, in the order of time. With none, they are looked for beside
          the mesh.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="SpaceTimeLevel" command="SetSpaceTimeLevel"
          number_of_elements="1" default_values="Lower" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Lower"/>
          <String value="Upper"/>
          <String value="Slab"/>
        </StringListDomain>
        <Documentation>What to show of a space-time mesh: one time level or, in 2D, the slab between
          both.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="StartTime" command="SetStartTime"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The time of the first record.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="TimesFile" command="SetTimesFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>A text file with the time of each step, in place of Start Time and Time Step
          Size.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="DropRepeatedRecords" command="SetDropRepeatedRecords"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Drop the first record of a data file if it equals the last of the file
          before, as after a restart.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ElementType" command="SetElementType"
          number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="Triangle"/>
          <String value="Quadrilateral"/>
          <String value="Tetrahedron"/>
          <String value="Hexahedron"/>
          <String value="Triangle6"/>
          <String value="Tetrahedron10"/>
          <String value="Line"/>
        </StringListDomain>
        <Documentation>The kind of element, which gives nen.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="SpaceDimensions" command="SetSpaceDimensions"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The coordinates of each node (nsd): 2, 3, or 0 to infer it.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ByteOrder" command="SetByteOrder"
          number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="BigEndian"/>
          <String value="LittleEndian"/>
        </StringListDomain>
        <Documentation>The byte order of the binary files.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MinfFile" command="SetMinfFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of counts, in place of the one that is found.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MienFile" command="SetMienFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of connectivity, in place of the one that is found.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MxyzFile" command="SetMxyzFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of coordinates, in place of the one that is found.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MrngFile" command="SetMrngFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of boundary codes, in place of the one that is
          found.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MmatFile" command="SetMmatFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of materials, in place of the one that is found.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MprmFile" command="SetMprmFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>The file of partitions, in place of the one that is found.</Documentation>
      </StringVectorProperty>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="minf mien" file_description="MIXD"
            filename_patterns="minf minf.* *_minf mien mien.* *_mien *MINF MINF.* *MIEN MIEN.*"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MIXDWriter" class="vtkMIXDWriter" label="MIXD Writer"
        base_proxygroup="meshbridge_base" base_proxyname="Writer" supports_parallel="1">
      <Documentation short_help="Write a set of MIXD files." long_help="Write a set of MIXD files.">
        Writes case.minf and, as needed, case.mien, case.mxyz, case.mrng, case.mmat and case.data.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <IntVectorProperty name="WriteAllTimeSteps" command="SetWriteAllTimeSteps"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Write a record for every time step, not only the one shown.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PlainNames" command="SetPlainNames"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Call the files minf, mien, mxyz and so on, without a prefix.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SpaceTime" command="SetSpaceTime"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Double the nodes, for a space-time solver.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="NeighborCodes" command="SetNeighborCodes"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Give each inner face in mrng the negated number of the element across
          it.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="minf" file_description="MIXD"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
