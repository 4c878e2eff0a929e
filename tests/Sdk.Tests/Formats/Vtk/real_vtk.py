"""The VTK library's side of the tests.

    real_vtk.py write FOLDER    writes one known grid in every form; SampleGrid.cs has the same formulas
    real_vtk.py read FILE...    prints what VTK finds in each file, as a line of JSON
"""
import itertools
import json
import os
import sys

from vtkmodules import vtkCommonCore as core, vtkCommonDataModel as model, vtkIOLegacy as legacy, vtkIOXML as xml

NX, NY = 9, 7
INTEGERS = ["SignedChar", "UnsignedChar", "Short", "UnsignedShort", "Int", "UnsignedInt", "Long", "LongLong", "IdType"]


def array(kind, name, tuples):
    made = getattr(core, f"vtk{kind}Array")()
    made.SetName(name)
    made.SetNumberOfComponents(len(tuples[0]))
    for values in tuples:
        made.InsertNextTuple(values)
    return made


def sample(kind, i0=0, i1=NX - 1, j0=0, j1=NY - 1):
    xs, ys = [1 + 0.25 * i for i in range(i0, i1 + 1)], [-1 + 0.5 * j for j in range(j0, j1 + 1)]
    points = [(x, y) for y in ys for x in xs]
    cells = [(x + 0.125, y + 0.25) for y in ys[:-1] for x in xs[:-1]]
    grid = getattr(model, "vtk" + kind)()
    grid.SetExtent(i0, i1, j0, j1, 0, 0)
    if kind == "ImageData":
        grid.SetOrigin(1, -1, 0)
        grid.SetSpacing(0.25, 0.5, 1)
    elif kind == "RectilinearGrid":
        grid.SetXCoordinates(array("Double", "x", [(x,) for x in xs]))
        grid.SetYCoordinates(array("Float", "y", [(y,) for y in ys]))
        grid.SetZCoordinates(array("Float", "z", [(0,)]))
    else:
        grid.SetPoints(core.vtkPoints())
        for x, y in points:
            grid.GetPoints().InsertNextPoint(x, y, 0)

    # Component names and a range that was asked for make the writers add their metadata.
    velocity = array("Float", "velocity", [(x * y, x - y, 0) for x, y in points])
    velocity.SetComponentName(1, "v")
    velocity.GetRange(-1)
    grid.GetPointData().SetVectors(velocity)
    grid.GetPointData().SetNormals(array("Float", "normals", [(0, 0, 1)] * len(points)))
    grid.GetPointData().SetTCoords(array("Float", "texture", points))
    grid.GetPointData().SetScalars(array("UnsignedChar", "colours", [(10, 20, 30)] * len(points)))
    data = grid.GetCellData()
    data.SetScalars(array("Double", "pressure", [(x / 3 + y * y,) for x, y in cells]))
    data.SetTensors(array("Float", "stress", [range(9)] * len(cells)))
    data.AddArray(array("Double", "wall temperature", [(300 + x,) for x, y in cells]))
    data.AddArray(array("UnsignedChar", "vtkGhostType", [(32 * (x < 1.5 and y > 1),) for x, y in cells]))
    for integer in INTEGERS:
        data.AddArray(array(integer, integer, [(200 if "Unsigned" in integer else -100,)] * len(cells)))
    note = core.vtkStringArray()
    note.SetName("note")
    for text in ["two words", "long" * 30]:
        note.InsertNextValue(text)
    grid.GetFieldData().AddArray(note)
    grid.GetFieldData().AddArray(array("Double", "TimeValue", [(2.5,)]))
    return grid


def save(writer, grid, path):
    writer.SetInputData(grid)
    writer.SetFileName(path)
    assert writer.Write() == 1


def write_legacy(kind):
    for version, binary in itertools.product([42, 51], [False, True]):
        writer = getattr(legacy, f"vtk{kind.replace('ImageData', 'StructuredPoints')}Writer")()
        writer.SetFileVersion(version)
        writer.SetFileType(2 if binary else 1)
        save(writer, sample(kind), f"{kind}-{version}-{'binary' if binary else 'ascii'}.vtk")


def write_xml(kind, extension):
    modes, compressors = ["Binary", "Appended", "Raw"], ["None", "ZLib", "LZ4", "LZMA"]
    forms = itertools.product(modes, compressors, [32, 64], ["BigEndian", "LittleEndian"])
    for mode, compressor, header, order in [("Ascii", "None", 32, "LittleEndian"), *forms]:
        writer = getattr(xml, f"vtkXML{kind}Writer")()
        getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
        writer.SetEncodeAppendedData(mode != "Raw")
        getattr(writer, "SetCompressorTypeTo" + compressor)()
        writer.SetCompressionLevel(1)
        getattr(writer, "SetByteOrderTo" + order)()
        writer.SetHeaderType(header)
        writer.SetBlockSize(192)  # some arrays take several blocks, with the last one full or not
        save(writer, sample(kind), f"{kind}-{mode}-{compressor}-{header}-{order}.{extension}")


def write_pieces(kind, extension):
    """One file of several pieces, and a parallel file with pieces that overlap."""
    from vtkmodules import vtkIOParallelXML as parallel
    from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
    from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkStreamingDemandDrivenPipeline as pipeline

    class Source(VTKPythonAlgorithmBase):
        def RequestInformation(self, request, inputs, outputs):
            outputs.GetInformationObject(0).Set(pipeline.WHOLE_EXTENT(), (0, NX - 1, 0, NY - 1, 0, 0), 6)
            outputs.GetInformationObject(0).Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
            return 1

        def RequestData(self, request, inputs, outputs):
            extent = outputs.GetInformationObject(0).Get(pipeline.UPDATE_EXTENT())
            model.vtkDataObject.GetData(outputs).ShallowCopy(sample(kind, *extent[:4]))
            return 1

    source = Source(nInputPorts=0, outputType="vtk" + kind)
    os.mkdir("parallel-" + kind)
    single, many = getattr(xml, f"vtkXML{kind}Writer")(), getattr(parallel, f"vtkXMLP{kind}Writer")()
    many.SetEndPiece(3)
    many.SetGhostLevel(1)
    for writer, path in [(single, f"pieces-{kind}.{extension}"), (many, f"parallel-{kind}/frame.p{extension}")]:
        writer.SetInputConnection(source.GetOutputPort())
        writer.SetNumberOfPieces(4)
        writer.SetFileName(path)
        assert writer.Write() == 1


def describe(path):
    readers = {".vti": xml.vtkXMLImageDataReader, ".pvti": xml.vtkXMLPImageDataReader, ".vtk": legacy.vtkStructuredPointsReader}
    reader = readers[os.path.splitext(path)[1]]()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()

    def arrays(data):
        found = [data.GetArray(n) for n in range(data.GetNumberOfArrays())]
        return {one.GetName(): [one.GetValue(k) for k in range(one.GetNumberOfValues())] for one in found}

    return {
        "bounds": [*grid.GetPoint(0), *grid.GetPoint(grid.GetNumberOfPoints() - 1)],
        "dimensions": grid.GetDimensions(),
        "hidden": [k for k in range(grid.GetNumberOfCells()) if not grid.IsCellVisible(k)],
        "cells": arrays(grid.GetCellData()),
        "points": arrays(grid.GetPointData()),
        "field": arrays(grid.GetFieldData()),
    }


if sys.argv[1] == "write":
    os.chdir(sys.argv[2])
    for each_kind, each_extension in [("ImageData", "vti"), ("RectilinearGrid", "vtr"), ("StructuredGrid", "vts")]:
        write_legacy(each_kind)
        write_xml(each_kind, each_extension)
        write_pieces(each_kind, each_extension)
else:
    for each_path in sys.argv[2:]:
        print(json.dumps(describe(each_path)))
