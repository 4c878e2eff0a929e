using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Notebooks;

namespace LabCourse.Cli;

/// <summary><c>labcourse notebook</c>: runs a notebook to a page, or opens a folder of them in Jupyter.</summary>
internal static class NotebookCommand
{
    public static Command Create()
    {
        var file = new Argument<string?>("FILE")
        {
            Description = "An .ipynb file; with --jupyter or --setup, a folder [default: notebooks]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var store = new Option<bool>("--store") { Description = "Also write the outputs into FILE, if every cell has run" };
        var jupyter = new Option<bool>("--jupyter")
        {
            Description = "Open a folder in Jupyter, with the course's notebooks if it has none. "
                + "The C# kernel and JupyterLab, where missing, are installed into its .labcourse/",
        };
        var setUp = new Option<bool>("--setup") { Description = "Only set the folder up, for a Jupyter of your own" };
        var command = new Command(
            "notebook", "Run a notebook and write FILE.html beside it. Example: labcourse notebook notebooks/1-cavity.ipynb")
        {
            file, store, jupyter, setUp,
        };
        command.SetAction(parsed => (parsed.GetValue(jupyter) || parsed.GetValue(setUp), parsed.GetValue(file)) switch
        {
            (true, _) when parsed.GetValue(store) =>
                throw new InputException("--store", "Jupyter saves the outputs itself.", "Leave it out."),
            (_, "") or (false, null) =>
                throw new InputException("notebook", "It needs a file.", "Name an .ipynb, or add --jupyter."),
            (true, var path) => Open(parsed, path ?? NotebookFile.FolderName, start: !parsed.GetValue(setUp)),
            (false, { } path) => Run(parsed, path, parsed.GetValue(store)),
        });
        return command;
    }

    private static int Run(ParseResult parsed, string path, bool store)
    {
        if (!path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase))
            throw new InputException(path, "It is no notebook.", "Name an .ipynb file, or add --jupyter to open a folder.");
        var notebook = NotebookFile.Read(path);
        string? failure = new NotebookRun(notebook, path, parsed.CourseFolder(), parsed.Error().WriteLine).Execute();
        string page = Path.ChangeExtension(path, ".html");
        AtomicFile.WriteText(page, NotebookPage.Of(notebook, Path.GetFileNameWithoutExtension(path)));
        if (failure is not null)
            parsed.Error().WriteLine(failure);
        else if (store)
            notebook.Write(path);
        parsed.Output().WriteLine(page);
        return failure is null ? ExitCode.Success : ExitCode.Failed;
    }

    private static int Open(ParseResult parsed, string path, bool start)
    {
        string folder = File.Exists(path) ? Path.GetDirectoryName(Path.GetFullPath(path))! : path;
        if (!Directory.Exists(folder) && Path.HasExtension(folder))
            throw new InputException(path, "There is no such file.", Spelling.DidYouMeanFile(path) ?? "Name a folder.");
        if (NotebookFile.In(folder).Count == 0)
        {
            parsed.Error().WriteLine($"Copying the course's notebooks into {folder}");
            NotebookFile.CopyAll(Path.Combine(parsed.CourseFolder(), NotebookFile.FolderName), folder);
        }

        return new Jupyter(folder, parsed.Output(), parsed.Error()).Start(parsed.CourseFolder(), start);
    }
}
