import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Snapshot } from '../../solver/results/result'
import { snapshotOf, type SolvedStudy } from '../../solver/results/solved'

/** How many bytes of fields are kept, so that an animation does not fetch its frames each time round. */
const KEPT_BYTES = 300e6

const bytesOf = ({ fields }: Snapshot): number =>
  Object.values(fields).reduce((sum, { re, im }) => sum + re.byteLength + (im?.byteLength ?? 0), 0)

function remembering(study: SolvedStudy): SolvedStudy {
  const kept = new Map<number, Snapshot>()
  const loadSnapshot = async (frame: number): Promise<Snapshot> => {
    const snapshot = kept.get(frame) ?? (await snapshotOf(study, frame))
    kept.delete(frame)
    kept.set(frame, snapshot)
    if (kept.size > 1 && kept.size * bytesOf(snapshot) > KEPT_BYTES) kept.delete(kept.keys().next().value ?? frame)
    return snapshot
  }
  return { ...study, loadSnapshot }
}

/** Snapshots together with the study and the frames that they belong to, which may lag behind those asked for. */
interface Loaded {
  readonly study: SolvedStudy
  readonly frames: readonly { readonly index: number; readonly snapshot: Snapshot }[]
}

export function useSnapshots(
  asked: () => SolvedStudy,
  wanted: Ref<readonly number[]>,
): { study: ComputedRef<SolvedStudy>; loaded: Ref<Loaded | undefined>; busy: Ref<boolean>; problem: Ref<string> } {
  const study = computed(() => remembering(asked()))
  const loaded = shallowRef<Loaded>()
  const [busy, problem] = [shallowRef(false), shallowRef('')]
  watch(
    [study, () => wanted.value.join()],
    async ([source], _, onCleanup) => {
      let current = true
      onCleanup(() => (current = false))
      busy.value = true
      try {
        const frames = await Promise.all(
          wanted.value.map(async (index) => ({ index, snapshot: await snapshotOf(source, index) })),
        )
        if (current) [loaded.value, problem.value] = [{ study: source, frames }, '']
      } catch (error) {
        if (current) [loaded.value, problem.value] = [undefined, error instanceof Error ? error.message : String(error)]
      }
      if (current) busy.value = false
    },
    { immediate: true },
  )
  return { study, loaded, busy, problem }
}
