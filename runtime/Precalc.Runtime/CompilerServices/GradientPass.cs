using System.Buffers;
using System.Runtime.CompilerServices;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>Runs a <see cref="GradientKernel"/> on one graph after another, in a work area from the pool.</summary>
internal readonly unsafe ref struct GradientPass
{
    private readonly GradientKernel _kernel;
    private readonly double[] _rented;
    private readonly Span<double> _values;
    private readonly Span<double> _derivatives;

    public GradientPass(GradientKernel kernel)
    {
        _kernel = kernel;
        _rented = ArrayPool<double>.Shared.Rent((2 * kernel.Length) + VectorMemory.DoublesPerCacheLine);

        // Should the collector move the array, only speed is lost.
        fixed (double* unaligned = _rented)
        {
            int start = (int)(VectorMemory.Align<double>(unaligned) - unaligned);
            _values = _rented.AsSpan(start, kernel.Length);
            _derivatives = _rented.AsSpan(start + kernel.Length, kernel.Length);
        }

        _derivatives.Clear();
    }

    private int Side => _kernel.Left + _kernel.Right;

    public void Dispose() => ArrayPool<double>.Shared.Return(_rented);

    /// <summary>Writes the derivatives of k or of Z. They and the masses are in the order of <see cref="MassId.All"/>.</summary>
    public void Run(int n, ReadOnlySpan<double> masses, Span<double> gradient, bool ofNormalizer)
    {
        int right = Math.Max(n / 2, n - _kernel.Left);
        int left = n - right;

        // A half that is too small is filled up with idle vertices, which never fire and have no open edge.
        if (Math.Min(left, right) < _kernel.Fewest)
        {
            _values[..(Side * Side)].Fill(1);
            for (int vertex = 0; vertex < Side; vertex++)
            {
                _values[(vertex * Side) + vertex] = 0;
            }
        }

        fixed (double* list = masses)
        {
            Exchange(n, left, list, _values, isToTable: true);
        }

        RunKernel(Math.Max(left, _kernel.Fewest), Math.Max(right, _kernel.Fewest), ofNormalizer);
        fixed (double* list = gradient)
        {
            Exchange(n, left, list, _derivatives, isToTable: false);
        }

        _derivatives[..(Side * Side)].Clear();
    }

    private void RunKernel(int left, int right, bool ofNormalizer)
    {
        _kernel.Sweep(ref _values[0], ref _derivatives[0], left, right);
        if (ofNormalizer)
        {
            _kernel.ReverseOpen(ref _values[0], ref _derivatives[0], left, right);
        }
        else
        {
            _kernel.ReverseBlocked(ref _values[0], ref _derivatives[0], left, right);
        }

        _kernel.ReverseSweep(ref _values[0], ref _derivatives[0], left, right);
    }

    /// <summary>Copies a number for each mass between a list and the kernel's square table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(int n, int left, double* list, Span<double> table, bool isToTable)
    {
        int side = Side;
        int mirror = _kernel.Left + n - 1;
        double* doubt = list + n;
        for (int from = 0; from < n; from++)
        {
            int own = from < left ? from : mirror - from;
            Copy(list + from, ref table[(own * side) + own], isToTable);
            for (int to = from + 1; to < n; to++)
            {
                int other = to < left ? to : mirror - to;
                Copy(doubt++, ref table[from < left ? (other * side) + own : (own * side) + other], isToTable);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(double* inList, ref double inTable, bool isToTable)
    {
        if (isToTable)
        {
            inTable = *inList;
        }
        else
        {
            *inList = inTable;
        }
    }
}
