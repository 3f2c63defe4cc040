<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MIRReader" class="vtkMIRReader" label="MIR Reader">
      <Documentation short_help="Read a MIR mesh file." long_help="Read a MIR mesh file.">
        Reads the six primitives and the metadata of the Mesh Intermediary Representation, and the
        fields and groups that the MIR Writer adds to it.
        Groups are named blocks; tick Groups and Dimensions to read only a part.
      </Documentation>
      <?include Reader.xml?>
      <?options reading MIR?>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="mir mir.series" filename_patterns="*.[mM][iI][rR]"
            file_description="MIR"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MIRWriter" class="vtkMIRWriter" label="MIR Writer" supports_parallel="1">
      <Documentation short_help="Write a MIR mesh file." long_help="Write a MIR mesh file.">
        Writes the Mesh Intermediary Representation. Cells that it lacks are split, and fields and
        groups go into extensions that other programs ignore.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <?include Writer.xml?>
      <?options writing MIR?>
      <Hints>
        <WriterFactory extensions="mir" file_description="MIR"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <?extractor MIR mir?>
</ServerManagerConfiguration>
