<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MIRReader" class="vtkMIRReader" label="MIR Reader"
        base_proxygroup="meshbridge_base" base_proxyname="Reader">
      <Documentation short_help="Read a MIR mesh file." long_help="Read a MIR mesh file.">
        Reads the six primitives and the metadata of the Mesh Intermediary Representation, and the
        fields and groups that the MIR Writer adds to it.
        Tick Groups and Dimensions to read a part; colour by GroupId to see the groups by name.
      </Documentation>
      <IntVectorProperty name="MergePoints" command="SetMergePoints" number_of_elements="1"
          default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>MIR stores the corners of each cell anew. This joins exactly equal points,
          so that filters see a connected mesh.</Documentation>
      </IntVectorProperty>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="mir" filename_patterns="*.[mM][iI][rR]"
            file_description="MIR"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MIRWriter" class="vtkMIRWriter" label="MIR Writer" supports_parallel="1"
        base_proxygroup="meshbridge_base" base_proxyname="Writer">
      <Documentation short_help="Write a MIR mesh file." long_help="Write a MIR mesh file.">
        Writes the Mesh Intermediary Representation. Cells that it lacks are split, and fields and
        groups go into extensions that other programs ignore.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <IntVectorProperty name="CompressionLevel" command="SetCompressionLevel"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="9"/>
        <Documentation>From 0, no compression, to 9, the smallest and slowest.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="mir" file_description="MIR"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
