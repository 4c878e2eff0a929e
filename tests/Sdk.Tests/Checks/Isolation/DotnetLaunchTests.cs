using System.Runtime.InteropServices;
using LabCourse.Checks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LabCourse.Tests;

/// <summary>A .NET child that answers a line for each line that it is sent.</summary>
public sealed class DotnetChild : IDisposable
{
    private const string Source = """
        using System;
        using System.Collections.Generic;
        static int Deeper(int n) => Deeper(n + 1) + 1;
        var hoard = new List<byte[]>();
        while (Console.ReadLine() is { } line)
            switch (line)
            {
                case "loop": while (true) { }
                case "recurse": Deeper(0); break;
                case "exit": Environment.Exit(3); break;
                case "hoard": while (true) hoard.Add(new byte[1 << 20]);
                case "variables": Console.WriteLine(string.Join(' ', System.Linq.Enumerable.Cast<string>(
                    Environment.GetEnvironmentVariables().Keys))); break;
                default: Console.WriteLine(System.IO.Path.Exists(line)); break;
            }
        """;

    public DotnetChild()
    {
        var references = ((string[])["Private.CoreLib", "Runtime", "Console", "Linq", "Collections"]).Select(name =>
            MetadataReference.CreateFromFile(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), $"System.{name}.dll")));
        using var assembly = File.Create(Entry);
        CSharpCompilation.Create("child", [CSharpSyntaxTree.ParseText(Source)], references).Emit(assembly).Success
            .Should().BeTrue();
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "Sdk.Tests.runtimeconfig.json"), Folder.PathOf("child.runtimeconfig.json"));
    }

    public TempFolder Folder { get; } = new();

    public string Entry => Folder.PathOf("child.dll");

    public void Dispose() => Folder.Dispose();
}

public class DotnetLaunchTests(DotnetChild child) : IClassFixture<DotnetChild>
{
    private static readonly TimeSpan Long = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData("loop", "Cpu")]
    [InlineData("exit", "Exited")]
    [InlineData("hoard", "Memory")]
    public void A_misbehaving_request_gets_its_verdict(string request, string ending)
    {
        foreach (var sandbox in (Sandbox[])[Sandbox.Detect(), Sandbox.None])
        {
            using var process = Start(sandbox);
            Ask(process, child.Entry).Should().Be("True", process.Errors);
            using var watch = process.Watch(request == "loop" ? TimeSpan.FromSeconds(0.2) : Long, Long);
            Ask(process, request).Should().BeNull();
            process.WaitForExit().Ending.ToString().Should().Be(ending);
        }
    }

    [Fact]
    public void A_stack_overflow_is_a_crash_that_names_itself()
    {
        using var process = Start(Sandbox.Detect());
        Ask(process, "recurse").Should().BeNull();
        process.WaitForExit().Status.Should().Be(CheckStatus.Crashed);
        process.Errors.Should().StartWith("Stack overflow");
    }

    [Fact]
    public void It_inherits_no_variables()
    {
        using var process = Start(Sandbox.Detect());
        Ask(process, "variables")!.Split(' ').Should().Contain("DOTNET_GCHeapHardLimit").And.NotContain(["PATH", "HOME"]);
    }

    [NeedsFact(OptionalTool.Bubblewrap)]
    public void It_sees_the_files_named_and_not_their_neighbours()
    {
        string named = child.Folder.Write("named.txt", ""), neighbour = child.Folder.Write("neighbour.txt", "");
        using var process = Start(Sandbox.Detect(), named);
        Ask(process, named).Should().Be("True");
        foreach (string path in (string[])[neighbour, Repository.Root, "/bin/sh"])
            Ask(process, path).Should().Be("False", path);
    }

    [Fact]
    public void It_outlives_the_thread_that_started_it()
    {
        GuardedProcess? started = null;
        var thread = new Thread(() => Ask(started = Start(Sandbox.Detect()), child.Entry));
        thread.Start();
        thread.Join();
        Thread.Sleep(100);
        using var process = started!;
        Ask(process, child.Entry).Should().Be("True");
    }

    private GuardedProcess Start(Sandbox sandbox, params string[] visible) =>
        sandbox.Start(Launch.Dotnet(
            child.Entry, visible, new ResourceLimits { MemoryBytes = 128 * ResourceLimits.Megabyte, Processes = 1 }));

    private static string? Ask(GuardedProcess process, string request)
    {
        process.Input.Write(System.Text.Encoding.UTF8.GetBytes(request + "\n"));
        process.Input.Flush();
        return new StreamReader(process.Output).ReadLine();
    }
}
