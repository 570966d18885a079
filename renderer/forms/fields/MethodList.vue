<script setup lang="ts">
import { Ban, Check, ChevronsUpDown } from 'lucide-vue-next'
import {
  DropdownMenuContent,
  DropdownMenuPortal,
  DropdownMenuRadioGroup,
  DropdownMenuRadioItem,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { computed } from 'vue'
import { useSurvey } from '../../stores/survey'

const props = defineProps<{ methods: readonly { value: string; label: string; summary?: string }[] }>()
const chosen = defineModel<string>({ required: true })

const survey = useSurvey()
const listed = computed(() =>
  props.methods.map((method) => ({
    ...method,
    reason: survey.latest.methods.find(({ type }) => type === method.value)?.unavailable,
  })),
)
const current = computed(() => listed.value.find((method) => method.value === chosen.value))
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="input method-trigger" :aria-label="`Method: ${current?.label ?? 'unknown'}`">
      <span class="method-text">
        <strong>{{ current?.label ?? 'Choose a method' }}</strong>
        <span class="muted">{{ current?.summary }}</span>
        <span v-if="current?.reason" class="method-reason">Unavailable: {{ current.reason }}.</span>
      </span>
      <ChevronsUpDown :size="14" class="muted" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" side="left" align="start" :side-offset="6" :collision-padding="8">
        <!-- One that is unavailable can still be chosen: its own options may be what makes it serve. -->
        <DropdownMenuRadioGroup v-model="chosen" tabindex="0">
          <DropdownMenuRadioItem
            v-for="method in listed"
            :key="method.value"
            class="menu-item method-item"
            :value="method.value"
          >
            <component
              :is="method.value === chosen ? Check : method.reason ? Ban : 'span'"
              :size="14"
              class="method-mark"
            />
            <span class="method-text" :class="{ muted: method.reason }">
              <strong>{{ method.label }}</strong>
              <span class="muted">{{ method.summary }}</span>
              <span v-if="method.reason" class="method-reason">Unavailable: {{ method.reason }}.</span>
            </span>
          </DropdownMenuRadioItem>
        </DropdownMenuRadioGroup>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.input.method-trigger {
  display: flex;
  align-items: center;
  gap: 8px;
  height: auto;
  padding: 6px 8px;
}
.menu-item.method-item {
  align-items: start;
  padding: 6px 8px;
}
.method-mark {
  flex: none;
  width: 14px;
  margin-top: 2px;
}
.method-text {
  display: grid;
  flex: 1;
}
.method-text > strong {
  font-weight: 600;
}
.method-text > span {
  font-size: var(--text-small);
}
.method-reason {
  color: var(--warning);
}
</style>
