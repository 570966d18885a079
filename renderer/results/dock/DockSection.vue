<script setup lang="ts">
import { ChevronRight } from 'lucide-vue-next'
import { shallowRef } from 'vue'

const props = defineProps<{ title: string; closed?: boolean }>()
const open = shallowRef(!props.closed)
</script>

<template>
  <div class="section" :data-section="title">
    <div class="head">
      <button type="button" :aria-expanded="open" @click="open = !open">
        <ChevronRight :size="13" :class="{ open }" aria-hidden="true" />
        <span class="truncate">{{ title }}</span>
      </button>
      <slot v-if="open" name="actions" />
    </div>
    <div v-if="open" class="content"><slot /></div>
  </div>
</template>

<style scoped>
.section {
  min-width: 0;
  border-bottom: 1px solid var(--border);
}
.head {
  display: flex;
  align-items: center;
  height: 32px;
  padding-right: 6px;
}
.head > button[aria-expanded] {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 4px;
  min-width: 0;
  height: 100%;
  padding-left: 8px;
  font-weight: 600;
}
svg {
  color: var(--text-muted);
}
.open {
  transform: rotate(90deg);
}
.content {
  padding: 0 12px 12px;
}
</style>
