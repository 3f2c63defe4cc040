<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MIXDReader" class="vtkMIXDReader" label="MIXD Reader">
      <Documentation short_help="Read a set of MIXD files." long_help="Read a set of MIXD files.">
        Reads the MIXD files of XNS and related solvers, with boundaries, materials, partitions
        and data through time. Open minf, mien or xns.in: the other files are found beside it.
        Groups are named blocks; tick Groups and Dimensions to read only a part.
      </Documentation>
      <?include Reader.xml?>
      <?options reading MIXD?>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="minf mien minf.series" file_description="MIXD"
            filename_patterns="minf minf.* *_minf mien mien.* *_mien *MINF MINF.* *MIEN MIEN.* *.minf.space xns.in"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MIXDWriter" class="vtkMIXDWriter" label="MIXD Writer" supports_parallel="1">
      <Documentation short_help="Write a set of MIXD files." long_help="Write a set of MIXD files.">
        Writes case.minf and, as needed, case.mien, case.mxyz, case.mrng, case.mmat, case.data and
        case.edata.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <?include Writer.xml?>
      <?options writing MIXD?>
      <Hints>
        <WriterFactory extensions="minf space" file_description="MIXD"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <?extractor MIXD minf?>
</ServerManagerConfiguration>
