import { useRafFn } from '@vueuse/core'
import { shallowRef, watch, type Ref } from 'vue'
import type { Picture } from '../../solver/results/result'

const CYCLE_SECONDS = 1.8
const HISTORY_SECONDS = 6

export interface Playback {
  readonly playing: Ref<boolean>
  /** ωt in radians; undefined while the picture is at rest. */
  readonly phase: Ref<number | undefined>
}

/** Swings the phase, or steps through the frames, never faster than they arrive. */
export function usePlayback(picture: Ref<Picture | undefined>, frame: Ref<number>, busy: Ref<boolean>): Playback {
  const playing = shallowRef(false)
  const phase = shallowRef<number>()
  let owed = 0

  const { pause, resume } = useRafFn(
    ({ delta }) => {
      const { motion, frames = [] } = picture.value ?? {}
      const seconds = Math.min(delta / 1000, 0.2)
      if (motion === 'mode' || motion === 'phase') {
        phase.value = ((phase.value ?? 0) + (2 * Math.PI * seconds) / CYCLE_SECONDS) % (2 * Math.PI)
        return
      }
      if (busy.value) return
      owed += seconds * Math.max(2, frames.length / HISTORY_SECONDS)
      frame.value = (frame.value + Math.floor(owed)) % frames.length
      owed %= 1
    },
    { immediate: false },
  )
  watch(playing, (on) => {
    if (on) return resume()
    pause()
    if (picture.value?.motion === 'mode') phase.value = undefined
  })
  return { playing, phase }
}
