meshbridge_add_module(Common
  SOURCES ArrayConversion.cxx Compatibility.cxx OptionMacros.cxx Reporting.cxx
  NOWRAP_HEADERS ArrayConversion.h Compatibility.h OptionMacros.h Reporting.h
  PRIVATE_HEADERS QuickArray.h)
